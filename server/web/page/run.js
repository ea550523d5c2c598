// What makes a run of labels: the counter, dates and a spreadsheet.
import { hold, post } from "./api.js";
import { button, element, formChanged, onFiles, setChoices, setText, setValues, valuesIn } from "./dom.js";
import { plural, tr } from "./language.js";

let table = null;
let columns = [];
let lastReading = null;
// Where a column or a date is put in.
let target = null;

export const isTable = (file) => /\.(csv|tsv|xlsx|ods)$/i.test(file.name);
export const tableColumns = () => columns;
export const runTable = () => table;

export function runOptions() {
  const options = valuesIn(element("run"));
  for (const name of table ? ["count"] : Object.keys(valuesIn(element("table-pane")))) delete options[name];
  return options;
}

export function setRunOptions(options) {
  setValues(element("run"), options);
}

function insert(pattern) {
  const isShown = (box) => box?.isConnected && !box.closest("[hidden]");
  const box = [target, ...document.querySelectorAll("[data-pattern]")].find(isShown);
  if (!box) return;
  // One column a line is what a table's label nearly always wants.
  const startsLine = box === element("text") && box.value.slice(0, box.selectionStart).endsWith("}");
  box.setRangeText(startsLine ? `\n${pattern}` : pattern, box.selectionStart, box.selectionEnd, "end");
  box.focus();
  box.dispatchEvent(new Event("input", { bubbles: true }));
}

function showColumns(names, note, lang) {
  columns = names;
  setText(element("table-note"), note, lang);
  element("columns").replaceChildren(...names.map((name) => button(name, () => insert(`{${name}}`))));
  setChoices(element("copies-from"), [new Option(tr("One"), ""), ...names.map((name) => new Option(name, name))]);
  formChanged();
}

async function readColumns(encoding) {
  const options = { ...valuesIn(element("table-reading")), ...(encoding && { encoding }) };
  const reading = table && JSON.stringify([table.id, options]);
  if (reading === lastReading) return;
  lastReading = reading;
  if (!table) return;
  try {
    const answer = await post("fields", { options, table });
    if (reading !== lastReading) return;
    showColumns(answer.columns,
      plural("{1} row. Choose the columns to print:", "{1} rows. Choose the columns to print:", answer.rows));
    element("columns").scrollIntoView({ block: "nearest" });
  } catch (error) {
    if (reading !== lastReading) return;
    element("table-reading").open = true;
    showColumns([], error.message, error.lang);
  }
}

export function arrangeRun(encoding) {
  element("table-pane").hidden = element("remove-table").hidden = !table;
  element("count-label").hidden = Boolean(table);
  setText(element("remove-table"), tr("Remove {1}", table?.name));
  readColumns(encoding);
}

function setTable(held) {
  table = held;
  setValues(element("table-pane"), {});
  showColumns([], "");
}

export async function takeTable(file) {
  setTable(await hold(file));
  element("run").open = true;
}

export function startRun(showError) {
  element("form").addEventListener("focusin", (event) => {
    if (event.target.matches("[data-pattern]")) target = event.target;
  });
  for (const chip of element("inserts").children) chip.onclick = () => insert(chip.value);
  onFiles(element("table"), ([file]) => takeTable(file).catch(showError));
  element("remove-table").onclick = () => {
    element("table").focus();
    setTable(null);
  };
}
