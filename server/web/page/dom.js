// Text from outside goes into the page only as textContent or as a value, never as markup.
import { withDecimalPoint } from "./language.js";

export const element = (id) => document.getElementById(id);

export function make(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const button = (text, onclick, properties = {}) =>
  make("button", { type: "button", onclick, ...properties }, text);

// Only on a change, or a screen reader would say it again. `lang` is for a text that is not in the page's language.
export function setText(node, text, lang) {
  if (lang) node.lang = lang;
  else node.removeAttribute("lang");
  if (node.textContent !== text) node.textContent = text;
}

// A button that is truly disabled would lose the focus.
export const setUsable = (control, usable) => control.setAttribute("aria-disabled", !usable);

export const controlsIn = (parent) => [...parent.querySelectorAll("input[name], select[name], textarea[name]")];

export function valueOf(control) {
  if (control.type === "checkbox") return control.checked ? "true" : "";
  return control.inputMode === "decimal" ? withDecimalPoint(control.value.trimEnd()) : control.value.trimEnd();
}

// The options that the named controls give.
export function valuesIn(parent) {
  return Object.fromEntries(controlsIn(parent).map((control) => [control.name, valueOf(control)])
    .filter(([, value]) => value));
}

// A value that a menu lacks is added to it, so that nothing is dropped unseen.
export function setValue(control, value = "") {
  if (control.type === "checkbox") {
    control.checked = /^(true|yes|on)$/i.test(value);
    return;
  }
  if (control.options && ![...control.options].some((option) => option.value === value)) {
    control.append(new Option(value, value));
  }
  control.value = value;
}

// Takes the options that have a control here out of `options`.
export function setValues(parent, options) {
  for (const control of controlsIn(parent)) {
    setValue(control, options[control.name]);
    if (options[control.name]) control.closest("details")?.setAttribute("open", "");
    delete options[control.name];
  }
}

export function setChoices(menu, choices) {
  const value = menu.value;
  menu.replaceChildren(...choices);
  setValue(menu, value);
}

export function onFiles(input, take) {
  input.onchange = () => {
    take([...input.files]);
    // So that the same file can be chosen again after it was edited.
    input.value = "";
  };
}

// For changes that no control reports.
export const formChanged = () => element("form").dispatchEvent(new Event("input"));

// A browser may refuse to store anything.
export const storage = {
  read(name) {
    try {
      return JSON.parse(localStorage.getItem(`brlabel ${location.pathname} ${name}`));
    } catch {
      return null;
    }
  },
  write(name, value) {
    try {
      localStorage.setItem(`brlabel ${location.pathname} ${name}`, JSON.stringify(value));
    } catch {
      // It then lasts until the page is left.
    }
  },
};
