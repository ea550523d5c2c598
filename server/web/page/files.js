// The files to print, each with its own fields, crop or grid.
import { hold, post } from "./api.js";
import { button, element, formChanged, make } from "./dom.js";
import { tr } from "./language.js";
import { divisionFrom, divisionOptions } from "./sheet.js";

let entries = [];
let current = null;
let onChosen;

export const currentFile = () => current;
export const isLayout = (entry) => /\.lbx$/i.test(entry.file.name);

function fieldBox(entry, field) {
  const title = field.column || field.name;
  const box = make("textarea", {
    value: field.typed ?? field.value,
    rows: field.value.split("\n").length,
    oninput: () => { field.typed = box.value; },
  });
  box.dataset.pattern = "";
  // The other kinds are the keywords of barcodes.
  const kind = field.kind === "date" ? tr("date") : field.kind;
  return make("label", {}, field.kind === "text" ? title : `${title} (${kind})`, box);
}

export function showFile(entry) {
  if (entry === current) return;
  current = entry;
  element("fields").replaceChildren(...(entry?.fields ?? []).map((field) => fieldBox(entry, field)));
  entries.forEach((each, index) => element("files").children[index].setAttribute("aria-current", each === entry));
}

function setEntries(all) {
  entries = all;
  element("drop").classList.toggle("small", all.length > 0);
  element("files").replaceChildren(...all.map((entry) => make("li", {},
    button(entry.file.name, () => onChosen(entry), { className: "name" }),
    button(tr("Remove"), () => {
      element("file").focus();
      setEntries(entries.filter((other) => other !== entry));
    }, { ariaLabel: tr("Remove {1}", entry.file.name) }))));
  current = undefined;
  showFile(all[0] ?? null);
  formChanged();
}

// Fields that were not touched are left to the layout, so that a date stays today's and mixed styles stay mixed.
function fieldOptions(entry, hasTable) {
  const options = {};
  for (const { name, column, value, typed = value } of entry.fields) {
    if (typed === value && (hasTable || !column)) continue;
    options[`${/\{.+\}/.test(typed) ? "fill" : "field"}.${name}`] = typed;
  }
  return options;
}

export const fileSources = (run, table) => entries.map((entry) => ({
  entry,
  name: entry.file.name,
  file: entry.file,
  ...(isLayout(entry)
    ? { table, options: { ...run, ...fieldOptions(entry, Boolean(table)) } }
    : { options: divisionOptions(entry.division) }),
}));

// Takes those of the options that belong to the file.
async function entryFor(file, options = {}) {
  const entry = { file, fields: [], division: divisionFrom(options), page: 1 };
  // The preview says what is wrong with a layout that cannot be read.
  if (isLayout(entry)) entry.fields = (await post("fields", { file }).catch(() => ({ fields: [] }))).fields;
  for (const field of entry.fields) {
    for (const name of [`field.${field.name}`, `fill.${field.name}`].filter((each) => each in options)) {
      field.typed = options[name];
      delete options[name];
    }
  }
  return entry;
}

export async function takeFiles(files) {
  setEntries(await Promise.all(files.map(async (file) => entryFor(await hold(file)))));
}

export async function openFile(options, file) {
  setEntries([await entryFor(file, options)]);
}

export function startFiles(chosen) {
  onChosen = chosen;
}
