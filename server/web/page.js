"use strict";
// Text from outside goes into the page only as textContent or as a value, never as markup.

const element = (id) => document.getElementById(id);

// The print options that the page offers; /api/options lists the rest.
const offeredOptions = ["rotation", "cut", "split", "halftone", "quality", "brightness"];
const jobBadges = {
  arriving: ["Arriving", ""], waiting: ["Waiting", ""], printing: ["Printing", "warn"],
  completed: ["Done", "good"], cancelled: ["Cancelled", ""], failed: ["Failed", "bad"],
};

const printer = new URLSearchParams(location.search).get("printer");
let optionsFor = null;
let shownRoll;
let file = null;
let layout = null;  // the file in Base64, when it has fields
let labelNumber = 1;
let previewRequest = null;
let previewTimer;
let statusTimer;
let printable = false;
let sending = false;
// Stays the same until a job has been taken, so that pressing Print again after a lost answer prints it once.
let jobKey = null;

async function call(path, query = {}, request = {}) {
  const address = `/api/${path}?${new URLSearchParams(printer ? { ...query, printer } : query)}`;
  let response, answer;
  try {
    response = await fetch(address, { cache: "no-store", ...request });
    answer = await response.json();
  } catch (error) {
    throw error.name === "AbortError" ? error : new Error("The server does not answer.");
  }
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

function showText(id, text) {
  if (element(id).textContent !== text) element(id).textContent = text;
  element(id).hidden = !text;
}

function showBadge(badge, text, tone) {
  if (badge.textContent !== text) badge.textContent = text;
  badge.className = `badge ${tone}`;
}

function labelled(text, control) {
  const label = document.createElement("label");
  label.append(text, control);
  return label;
}

// What the form asks for

function textOptions() {
  const text = element("text").value.trimEnd();
  const kind = element("code-kind").value;
  const code = element("code").value || text.split("\n")[0];
  const options = text ? { text } : {};
  if (kind === "qr" && code) options.qr = code;
  else if (kind && code) options.barcode = `${kind}:${code}`;
  if (!Object.keys(options).length) return null;
  for (const id of ["bold", "frame", "red"]) {
    if (element(id).checked && !element(id).parentElement.hidden) options[id] = true;
  }
  return options;
}

// Others are left as they are, so that a date stays today's and mixed styles stay mixed.
function filledFields() {
  const boxes = [...element("fields").querySelectorAll("textarea")];
  const filled = boxes.filter((box) => box.dataset.column || box.value !== box.defaultValue);
  return Object.fromEntries(filled.map((box) => [`field.${box.name}`, box.value]));
}

// Null while there is nothing to print.
function jobSender() {
  const chosen = [...element("options").querySelectorAll("select")].filter((select) => select.value);
  const options = Object.fromEntries(chosen.map((select) => [select.name, select.value]));
  const asJson = (content) => (path, more, signal) => call(path, {}, {
    method: "POST", signal, headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ ...options, ...content, ...more }),
  });
  if (element("source-text").checked) return textOptions() && asJson(textOptions());
  if (layout) return asJson({ file: layout, ...filledFields() });
  return file && ((path, more, signal) => call(path, { ...options, ...more }, upload(file, signal)));
}

function upload(body, signal) {
  return { method: "POST", signal, headers: { "Content-Type": "application/octet-stream" }, body };
}

// The preview

function enablePrint() {
  element("print").disabled = !printable || sending;
}

function showPreview(answer, hint) {
  const picture = element("preview");
  picture.hidden = !answer;
  showText("hint", answer ? "" : hint);
  element("stage").classList.remove("stale");
  element("size").textContent = answer ? `${answer.width_mm} × ${Math.round(answer.length_mm)} mm` : "";
  element("pager").hidden = !(answer?.labels > 1);
  element("warnings").replaceChildren(...(answer?.warnings ?? []).map((sentence) =>
    Object.assign(document.createElement("li"), { textContent: sentence })));
  printable = Boolean(answer);
  enablePrint();
  if (!answer) return;
  picture.src = `data:image/png;base64,${answer.png}`;
  const corner = { tape: 0, "die-cut": 1.5, round: answer.width_mm / 2 }[answer.shape];
  picture.style.borderRadius = `${100 * corner / answer.width_mm}% / ${100 * corner / answer.length_mm}%`;
  element("position").textContent = `${answer.label} of ${answer.labels}`;
  element("previous").disabled = answer.label === 1;
  element("next").disabled = answer.label === answer.labels;
}

async function drawPreview() {
  const send = jobSender();
  if (!send) return showPreview(null, "The label will show here.");
  previewRequest = new AbortController();
  try {
    showPreview(await send("preview", { format: "json", label: labelNumber }, previewRequest.signal));
  } catch (error) {
    if (error.name !== "AbortError") showPreview(null, error.message);
  }
}

function previewSoon(number = 1) {
  labelNumber = number;
  previewRequest?.abort();
  element("stage").classList.add("stale");
  clearTimeout(previewTimer);
  previewTimer = setTimeout(drawPreview, 200);
}

function formChanged() {
  element("text-pane").hidden = !element("source-text").checked;
  element("file-pane").hidden = element("source-text").checked;
  element("code-label").hidden = !element("code-kind").value;
  jobKey = null;
  previewSoon();
}

// Files

function inBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.slice(reader.result.indexOf(",") + 1));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

function fieldBox(field) {
  const box = document.createElement("textarea");
  Object.assign(box, { name: field.name, defaultValue: field.value, rows: field.value.split("\n").length });
  box.dataset.column = field.column;
  const title = field.column || field.name;
  return labelled(field.kind === "text" ? title : `${title} (${field.kind})`, box);
}

async function takeFile(chosen) {
  if (!chosen) return;
  [file, layout] = [chosen, null];
  element("source-file").checked = true;
  element("file-name").textContent = chosen.name;
  element("fields").replaceChildren();
  formChanged();
  if (!/\.lbx$/i.test(chosen.name)) return;
  // The preview says what is wrong with a layout that cannot be read.
  const { fields } = await call("fields", {}, upload(chosen)).catch(() => ({ fields: [] }));
  const content = fields.length ? await inBase64(chosen) : null;
  if (file !== chosen) return;
  layout = content;
  element("fields").replaceChildren(...fields.map(fieldBox));
  previewSoon();
}

// The printer and its jobs

async function loadOptions() {
  const { media, options, barcodes } = await call("options");
  const menu = (name, label, first, choices) => {
    const select = Object.assign(document.createElement("select"), { name });
    select.append(new Option(first, ""), ...choices.map((choice) => new Option(choice.label, choice.value)));
    return labelled(label, select);
  };
  element("options").replaceChildren(
    menu("media", "Roll", "As loaded", media),
    ...options.filter((option) => offeredOptions.includes(option.name) && option.choices.length > 1)
      .map((option) => menu(option.name, option.label, "Default", option.choices)));
  element("code-kind").length = 2;
  element("code-kind").append(...barcodes.filter((kind) => kind !== "qr").map((kind) => new Option(kind, kind)));
}

function jobRow(job) {
  const row = element("job").content.firstElementChild.cloneNode(true);
  row.id = `job-${job.id}`;
  row.querySelector("button").onclick = () =>
    call("cancel", { id: job.id }, { method: "POST" }).catch(() => {}).then(watchStatus);
  return row;
}

function showJob(row, job) {
  const open = ["arriving", "waiting", "printing"].includes(job.state);
  const count = job.labels > 1 ? `${job.printed} of ${job.labels} labels` : "";
  row.querySelector(".name").textContent = job.name;
  row.querySelector(".message").textContent = [`#${job.id}`, open && count, job.message].filter(Boolean).join(" · ");
  const notes = row.querySelector(".notes");
  notes.hidden = !job.warnings.length;
  notes.firstChild.textContent = job.warnings.length === 1 ? "1 warning" : `${job.warnings.length} warnings`;
  notes.lastChild.textContent = job.warnings.join(" ");
  Object.assign(row.querySelector("progress"),
    { hidden: job.state !== "printing" || job.labels < 2, max: job.labels || 1, value: job.printed });
  showBadge(row.querySelector(".badge"), ...(job.held ? ["On hold", ""] : jobBadges[job.state]));
  row.querySelector("button").hidden = !open;
  return open;
}

// Rows are kept and not made anew, so that a button is still there when the finger comes up.
function showJobs(jobs) {
  const rows = jobs.map((job) => ({ job, row: element(`job-${job.id}`) ?? jobRow(job) }));
  for (const entry of rows) entry.open = showJob(entry.row, entry.job);
  const wanted = [...rows.filter((entry) => entry.open), ...rows.filter((entry) => !entry.open).reverse()];
  const list = element("jobs");
  wanted.forEach(({ row }, index) => list.children[index] === row || list.insertBefore(row, list.children[index]));
  while (list.children.length > wanted.length) list.lastElementChild.remove();
  element("no-jobs").hidden = jobs.length > 0;
  return rows.some((entry) => entry.open);
}

function showPrinter(status) {
  document.title = `Labels · ${status.printer}`;
  element("model").textContent = `Brother ${status.model}`;
  element("roll").textContent = status.roll?.description ?? "No roll is known";
  element("red-label").hidden = !status.roll?.two_colour;
  showText("problem", status.problem?.message ?? "");
  const offline = status.problem?.reason === "offline-report";
  const printing = status.jobs.some((job) => job.state === "printing");
  if (status.problem) showBadge(element("state"), offline ? "Offline" : "Stopped", "bad");
  else showBadge(element("state"), printing ? "Printing" : "Ready", printing ? "warn" : "good");
  const menu = element("printer");
  menu.hidden = status.printers.length < 2;
  if (menu.length !== status.printers.length) menu.replaceChildren(...status.printers.map((name) => new Option(name)));
  menu.value = status.printer;
  // The roll is unknown for a moment while a job starts.
  const roll = status.roll?.description ?? (printing ? shownRoll : null);
  if (roll !== shownRoll) previewSoon();
  shownRoll = roll;
}

async function watchStatus() {
  clearTimeout(statusTimer);
  let busy = false;
  try {
    const status = await call("status");
    showPrinter(status);
    busy = showJobs(status.jobs);
    if (optionsFor !== status.printer) await loadOptions();
    optionsFor = status.printer;
  } catch (error) {
    showText("problem", error.message);
    showBadge(element("state"), "Offline", "bad");
    shownRoll = undefined;
  }
  clearTimeout(statusTimer);
  if (!document.hidden) statusTimer = setTimeout(watchStatus, busy ? 500 : 2000);
}

async function print(event) {
  event.preventDefault();
  const send = jobSender();
  if (!send || sending) return;
  sending = true;
  enablePrint();
  showText("print-error", "");
  jobKey ??= crypto.getRandomValues(new Uint32Array(3)).join("-");
  const name = element("source-text").checked ? element("text").value.trim().split("\n")[0] : file.name;
  try {
    await send("print", { name: name.slice(0, 60) || "Label", copies: element("copies").value, key: jobKey });
    jobKey = null;
  } catch (error) {
    showText("print-error", error.message);
  }
  await watchStatus();
  sending = false;
  enablePrint();
}

element("form").oninput = formChanged;
element("form").onchange = (event) => event.target.matches("select") && formChanged();
element("form").onsubmit = print;
element("copies").oninput = () => jobKey = null;
element("file").onchange = (event) => takeFile(event.target.files[0]);
// So that the same file can be chosen again after it was edited.
element("file").onclick = (event) => { event.target.value = ""; };
element("previous").onclick = () => previewSoon(Math.max(labelNumber - 1, 1));
element("next").onclick = () => previewSoon(labelNumber + 1);
element("printer").onchange = (event) => location.search = new URLSearchParams({ printer: event.target.value });
document.onvisibilitychange = watchStatus;
document.ondragover = (event) => {
  if (!event.dataTransfer.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer.files.length) return;
  event.preventDefault();
  takeFile(event.dataTransfer.files[0]);
};
document.onpaste = (event) => {
  if (!event.clipboardData.types.includes("text/plain")) takeFile(event.clipboardData.files[0]);
};
formChanged();
watchStatus();
