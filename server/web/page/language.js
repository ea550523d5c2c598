// The page in the browser's language. A text is looked up by its English, in the entries of po/page.
import translations from "./translations.js";

const hasWords = (code) => code === "en" || Object.hasOwn(translations.page, code);
// "pt-BR" takes the words of pt_BR.po, or else of pt.po.
const codeFor = (tag) => [tag.replace("-", "_"), tag.split("-")[0]].find(hasWords);

// Chromium can give "en-US@posix", on which Intl throws.
const wanted = navigator.languages.map((tag) => /^[a-z]*(-[A-Z]{2}\b|-\d{3}\b)?/.exec(tag)[0]);
// With its region, which decides how numbers are written.
const locale = wanted.find(codeFor) ?? "en";
const entriesIn = (files) => new Map(Object.entries(files[codeFor(locale)] ?? {}));
const pageEntries = entriesIn(translations.page);
const dialogEntries = entriesIn(translations.dialogs);
const numbers = new Intl.NumberFormat(locale);
const plurals = new Intl.PluralRules(locale);
// In the order of a .po file's forms.
const pluralCategories = ["zero", "one", "two", "few", "many", "other"]
  .filter((category) => plurals.resolvedOptions().pluralCategories.includes(category));

export const isEnglish = codeFor(locale) === "en";

// In one pass, so that a value with braces in it stays as it is.
const filled = (text, values) => text.replace(/\{(\d)\}/g, (_, place) => {
  const value = values[place - 1];
  return typeof value === "number" ? numbers.format(value) : value;
});

// {1} stands for the first value. `english` must be a literal, as the tests find the texts by these calls.
export const tr = (english, ...values) => filled(pageEntries.get(english)?.[0] ?? english, values);

export function plural(one, other, count, ...values) {
  const forms = pageEntries.get(one);
  const form = forms
    ? forms[pluralCategories.indexOf(plurals.select(count))] ?? forms.at(-1)
    : count === 1 ? one : other;
  return filled(form, [count, ...values]);
}

// Of a roll, an option or a choice, as in print dialogs. Each word with a digit in it is a value.
export function driverName(english) {
  const values = [];
  const id = english.replace(/[^ (),]*\d[^ (),]*/g, (word) => `{${values.push(/^\d+\.\d+$/.test(word) ? Number(word) : word)}}`);
  const forms = dialogEntries.get(id) ?? pageEntries.get(id);
  return forms ? filled(forms[0], values) : english;
}

// The driver's sentences stay in English, but the controls that they quote must be found on the page. A control's
// label may go on with a unit.
export function withControlNames(sentence) {
  const controlName = (name) => {
    const id = [...pageEntries.keys()].find((each) => each.startsWith(`${name}, `));
    return id && !pageEntries.has(name) ? tr(id) : driverName(name);
  };
  return sentence.replace(/“([^“”]+)”/g, (_, names) => `“${names.split(": ").map(controlName).join(": ")}”`);
}

// The server takes only a point, which some languages' number pads lack.
export const withDecimalPoint = (typed) => (numbers.format(0.5).includes(",") ? typed.replace(",", ".") : typed);

function translateNode(node) {
  if (node.nodeType === Node.TEXT_NODE) node.data = node.data.replace(/\S(.*\S)?/, (english) => tr(english));
  if (node.translate === false) return;
  for (const name of ["alt", "aria-label", "placeholder", "title"]) {
    if (node.hasAttribute?.(name)) node.setAttribute(name, tr(node.getAttribute(name)));
  }
  (node instanceof HTMLTemplateElement ? node.content : node).childNodes.forEach(translateNode);
}

// Before anything of a user's is in the page.
export function translatePage() {
  document.documentElement.lang = locale;
  translateNode(document.documentElement);
}
