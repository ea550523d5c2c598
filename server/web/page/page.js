// Ties the parts of the page together, and follows the printer.
import { get } from "./api.js";
import { element, formChanged, onFiles, setText, storage, valuesIn } from "./dom.js";
import { currentFile, fileSources, isLayout, openFile, showFile, startFiles, takeFiles } from "./files.js";
import { isOpen, showBadge, showJobs, startJobs } from "./jobs.js";
import { driverName, isEnglish, tr, translatePage } from "./language.js";
import { printOptions, setPrintOptions, showOptions } from "./options.js";
import { currentPreview, previewFile, previewSources, startPreview } from "./preview.js";
import { clearPrintNotes, print, showPrintButton } from "./printing.js";
import { arrangeRun, isTable, runOptions, runTable, setRunOptions, startRun, tableColumns, takeTable } from "./run.js";
import { startSaved } from "./saved.js";
import { showSheet, startSheet } from "./sheet.js";
import { arrangeText, openText, setBarcodeKinds, setTextDraft, startText, textDraft, textSource } from "./text.js";

const pollMs = { busy: 500, idle: 2000 };
const stoppedStates = { "offline-report": tr("Offline"), "paused": tr("Paused"), "spool-area-full": tr("Disk full") };
// By the reason of a problem, for those who cannot read the driver's English sentence.
const problemTitles = {
  "offline-report": driverName("The printer does not answer"),
  "connecting-to-device": driverName("The printer is busy"),
  "other-report": driverName("The printer is cooling down or paused"),
  "cover-open": driverName("The cover is open"),
  "media-empty": driverName("The roll is empty or missing"),
  "media-needed": driverName("The job needs another roll"),
  "media-jam": driverName("A label or the cutter is jammed"),
  "other": driverName("The printer reports an error"),
};

let roll = null;
let optionsFor = null;
let statusTimer;

const isChosen = (source) => element(`source-${source}`).checked;
const showError = (error) => setText(element("form-error"), error.message, error.lang);

function sources() {
  const text = isChosen("text") && textSource(tableColumns());
  const table = runTable();
  const made = text ? [{ ...text, name: table?.name ?? text.name, options: { ...text.options, ...runOptions() }, table }] : [];
  const all = isChosen("file") ? fileSources(runOptions(), table) : made;
  return all.map((source) => ({ ...source, options: { ...printOptions(), ...source.options } }));
}

function refresh() {
  const all = sources();
  const entry = isChosen("file") ? currentFile() : null;
  for (const pane of ["text", "file", "saved"]) element(`${pane}-pane`).hidden = !isChosen(pane);
  element("run").hidden = !(isChosen("text") || (entry && isLayout(entry)));
  element("more").hidden = isChosen("saved");
  element("saving").hidden = !all.length;
  arrangeText(tableColumns());
  arrangeRun(printOptions().encoding);
  showSheet(entry && !isLayout(entry) ? all.find((source) => source.entry === entry) : null, roll);
  previewSources(all, roll, entry);
  showPrintButton();
}

function previewShown() {
  const entry = currentPreview()?.source.entry;
  if (entry && entry !== currentFile()) {
    showFile(entry);
    refresh();
  }
  showPrintButton();
}

async function takeDropped(files) {
  const [tables, others] = [files.filter(isTable), files.filter((file) => !isTable(file))];
  if (tables.length > 1) throw new Error(tr("Drop one spreadsheet at a time."));
  if (tables.length && others.some((file) => !isLayout({ file }))) {
    throw new Error(tr("A spreadsheet fills text or a layout; drop the other files by themselves."));
  }
  const fillsLayout = isChosen("file") && currentFile() && isLayout(currentFile());
  if (others.length) await takeFiles(others);
  if (tables.length) await takeTable(tables[0]);
  element(others.length || fillsLayout ? "source-file" : "source-text").checked = true;
  formChanged();
}

async function openSaved(options, file) {
  const isText = openText(options, file);
  if (!isText) await openFile(options, file);
  element("copies").value = options.copies ?? 1;
  delete options.copies;
  setRunOptions(options);
  setPrintOptions(options);
  element(isText ? "source-text" : "source-file").checked = true;
  formChanged();
  (element(isText ? "text-fields" : "fields").querySelector("input, textarea") ?? element("print")).focus();
}

function showProblem({ reason, message = "", lang }) {
  element("problem").classList.toggle("alert", message !== "");
  setText(element("problem-title"), isEnglish ? "" : problemTitles[reason] ?? "");
  setText(element("problem-message"), message, lang);
}

function showPrinter(status) {
  document.title = `${tr("Labels")} · ${status.printer}`;
  setText(element("model"), `Brother ${status.model}`);
  setText(element("roll"), status.roll ? driverName(status.roll.description) : tr("No roll is known"));
  element("red-label").hidden = !status.roll?.two_colour && !element("red").checked;
  showProblem({ ...status.problem, lang: "en" });
  const printing = status.jobs.some((job) => job.state === "printing");
  if (status.problem) showBadge(element("state"), stoppedStates[status.problem.reason] ?? tr("Stopped"), "bad");
  else showBadge(element("state"), printing ? tr("Printing") : tr("Ready"), printing ? "warn" : "good");
  const menu = element("printer");
  menu.hidden = status.printers.length < 2;
  if (menu.length !== status.printers.length) menu.replaceChildren(...status.printers.map((name) => new Option(name)));
  menu.value = status.printer;
  // The roll is unknown for a moment while a job starts.
  roll = status.roll?.description ?? (printing ? roll : null);
}

async function watchStatus() {
  clearTimeout(statusTimer);
  let busy = false;
  try {
    const status = await get("status");
    if (optionsFor !== status.printer) {
      const offered = await get("options");
      showOptions(offered);
      setBarcodeKinds(offered.barcodes);
      optionsFor = status.printer;
    }
    showPrinter(status);
    showJobs(status.jobs);
    busy = status.jobs.some(isOpen);
    refresh();
  } catch (error) {
    showProblem(error);
    showBadge(element("state"), tr("Offline"), "bad");
  }
  clearTimeout(statusTimer);
  if (!document.hidden) statusTimer = setTimeout(watchStatus, busy ? pollMs.busy : pollMs.idle);
}

function startForm() {
  element("form").oninput = () => {
    showError({ message: "" });
    setText(element("saved-note"), "");
    clearPrintNotes();
    refresh();
    storage.write("draft", textDraft());
  };
  // Some browsers' drivers and helpers report a menu's choice only so.
  element("form").onchange = (event) => event.target.matches("select") && formChanged();
  // Enter in a box of the form is too easily pressed to print on it.
  element("form").onkeydown = (event) => {
    if (event.key === "Enter" && event.target.matches("input:not([type=file])")) event.preventDefault();
  };
  element("form").onsubmit = (event) => event.preventDefault();
  // The second click of a double click may come after the first has been answered.
  element("print").onclick = (event) => event.detail < 2 && print().then(watchStatus);
  element("copies").oninput = showPrintButton;
  document.onkeydown = (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey || (event.repeat && event.target === element("print")))) return;
    event.preventDefault();
    if (!event.repeat && !element("gate").open) print().then(watchStatus);
  };
}

function startDropping() {
  const take = (files) => files.length && takeDropped(files).catch(showError);
  onFiles(element("file"), take);
  document.ondragover = (event) => {
    if (!event.dataTransfer.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.add("dragging");
  };
  document.ondragleave = () => document.body.classList.remove("dragging");
  document.ondrop = (event) => {
    document.body.classList.remove("dragging");
    if (take([...event.dataTransfer.files])) event.preventDefault();
  };
  document.onpaste = (event) => {
    if (!event.clipboardData.types.includes("text/plain")) take([...event.clipboardData.files]);
  };
}

function withoutTable(options) {
  const ofTable = valuesIn(element("table-pane"));
  return Object.fromEntries(Object.entries(options).filter(([name]) => !(name in ofTable)));
}

translatePage();
startForm();
startDropping();
startText(showError);
startRun(showError);
startSheet();
startFiles((entry) => {
  showFile(entry);
  refresh();
  previewFile(entry);
});
startPreview(previewShown);
startSaved({ sources, withoutTable, open: openSaved, showError });
startJobs(watchStatus);
element("printer").onchange = (event) => { location.search = new URLSearchParams({ printer: event.target.value }); };
document.onvisibilitychange = watchStatus;
setTextDraft(storage.read("draft") ?? {});
refresh();
watchStatus();
