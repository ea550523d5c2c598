// The labels that the server keeps.
import { get, hold, post } from "./api.js";
import { button, element, make, setText } from "./dom.js";
import { tr } from "./language.js";

let page;

async function open(name) {
  const label = await get("saved", { saved: name });
  const bytes = Uint8Array.from(atob(label.file), (letter) => letter.charCodeAt(0));
  // The page knows a layout by its name, which a script need not have given.
  const isUnnamedLayout = label.fields.length && !/\.\w+$/.test(label.file_name);
  const file = bytes.length ? await hold(new File([bytes], label.file_name + (isUnnamedLayout ? ".lbx" : ""))) : null;
  element("save-name").value = label.name;
  await page.open(label.options, file);
}

async function remove(name) {
  if (!confirm(tr("Delete “{1}” for everyone?", name))) return;
  await post("delete", {}, { saved: name });
  element("source-saved").focus();
  await listSaved();
}

export async function listSaved() {
  const { saved } = await get("saved");
  element("no-saved").hidden = saved.length > 0;
  element("saved").replaceChildren(...saved.map(({ name, fields }) => {
    const titles = fields.map((field) => field.column || field.name).join(", ");
    const opener = button(name, () => open(name).catch(page.showError), { className: "name" });
    if (titles) opener.append(" ", make("small", {}, tr("with {1}", titles)));
    return make("li", {}, opener,
      button(tr("Delete"), () => remove(name).catch(page.showError), { ariaLabel: tr("Delete {1}", name) }));
  }));
}

async function save() {
  const sources = page.sources();
  const name = element("save-name").value.trim();
  if (sources.length !== 1) throw new Error(sources.length ? tr("Save one file at a time.") : tr("There is nothing to save yet."));
  // A spreadsheet is not saved, so its columns become fields.
  const source = { options: page.withoutTable(sources[0].options), file: sources[0].file };
  try {
    await post("save", source, { name });
  } catch (error) {
    if (error.status !== 409) throw error;
    if (!confirm(tr("Replace the saved label “{1}”?", name))) return;
    await post("save", source, { name, replace: true });
  }
  page.showError({ message: "" });
  setText(element("saved-note"), tr("Saved as “{1}”.", name));
}

export function startSaved(callbacks) {
  page = callbacks;
  element("save").onclick = () => save().catch(page.showError);
  element("save-name").onkeydown = (event) => {
    if (event.key === "Enter" && !event.ctrlKey) element("save").click();
  };
  element("source-saved").addEventListener("input", () => listSaved().catch(page.showError));
}
