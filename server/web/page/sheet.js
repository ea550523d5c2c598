// A file's page with the labels that were found on it, where the user can drag a crop or set a grid.
import { post } from "./api.js";
import { element, formChanged, make, setText, setUsable } from "./dom.js";
import { plural, tr } from "./language.js";

const cropSides = ["left", "top", "width", "height"];
// A shorter drag is a slip of the hand.
const leastCropMm = 3;
// A number that is still being typed is not worth an upload.
const typingPauseMs = 200;

let entry = null;
let page = null;
let asked = null;
let request = null;
let timer;

export function divisionOptions({ mode, columns, rows, crop }) {
  if (mode === "one") return { split: "Off" };
  if (mode === "grid") return { split: `${columns}x${rows}` };
  return mode === "crop" && crop ? { crop: `${crop.width}x${crop.height}+${crop.left}+${crop.top}`, split: "Off" } : {};
}

// Takes the options that it understands.
export function divisionFrom(options) {
  const division = { mode: "auto", columns: 2, rows: 2, crop: null };
  const grid = /^(\d+)x(\d+)$/.exec(options.split);
  const crop = /^([\d.]+)x([\d.]+)\+([\d.]+)\+([\d.]+)$/.exec(options.crop);
  if (options.split === "Off" && crop) {
    Object.assign(division, { mode: "crop", crop: { width: crop[1], height: crop[2], left: crop[3], top: crop[4] } });
    delete options.crop;
  } else if (options.split === "Off") {
    division.mode = "one";
  } else if (grid) {
    Object.assign(division, { mode: "grid", columns: grid[1], rows: grid[2] });
  }
  if (division.mode !== "auto") delete options.split;
  return division;
}

function showBoxes(boxes, className) {
  element("boxes").replaceChildren(...boxes.map((box) => {
    const drawn = make("div", { className });
    for (const side of cropSides) {
      drawn.style[side] = `${100 * box[side] / (["left", "width"].includes(side) ? page.width_mm : page.height_mm)}%`;
    }
    return drawn;
  }));
}

function showControls() {
  const { mode, columns, rows, crop } = entry.division;
  element(`division-${mode}`).checked = true;
  element("grid-numbers").hidden = mode !== "grid";
  element("crop-numbers").hidden = mode !== "crop";
  element("paper").classList.toggle("cropping", mode === "crop");
  const numbers = [["grid-columns", columns], ["grid-rows", rows], ...cropSides.map((side) => [`crop-${side}`, crop?.[side]])];
  for (const [id, value = ""] of numbers) {
    if (element(id).value !== String(value)) element(id).value = value;
  }
  if (!page) return;
  const isCropped = mode === "crop" && crop;
  showBoxes(isCropped ? [crop] : page.found, isCropped ? "crop" : "found");
  const found = page.found.length ? plural("{1} label found", "{1} labels found", page.found.length) : tr("The page is one label");
  setText(element("sheet-note"), mode === "crop" ? tr("Drag over the part to print") : found);
}

function showPage(answer) {
  page = answer;
  element("sheet").hidden = false;
  element("page-picture").src = `data:image/png;base64,${page.png}`;
  element("paper").style.setProperty("--ratio", page.width_mm / page.height_mm);
  element("page-pager").hidden = page.pages < 2;
  setText(element("page-position"), tr("Page {1} of {2}", page.page, page.pages));
  setUsable(element("previous-page"), page.page > 1);
  setUsable(element("next-page"), page.page < page.pages);
  showControls();
}

// `source` is null when no file with pages is in view.
export function showSheet(source, roll) {
  if (entry !== (source?.entry ?? null)) {
    [entry, page] = [source?.entry ?? null, null];
    element("sheet").hidden = true;
  }
  if (entry) showControls();
  // A crop is drawn here, on the page as it is.
  const { crop, ...options } = source?.options ?? {};
  if (crop) delete options.split;
  const wanted = entry && JSON.stringify([entry.file.id, entry.page, options, roll]);
  if (wanted === asked) return;
  asked = wanted;
  request?.abort();
  clearTimeout(timer);
  if (!entry) return;
  request = new AbortController();
  // The preview says what is wrong with the file.
  const ask = () => post("page", { options, file: entry.file }, { page: entry.page }, request.signal)
    .then((answer) => wanted === asked && showPage(answer), () => {});
  timer = setTimeout(ask, page ? typingPauseMs : 0);
}

function pointOf(event) {
  const paper = element("paper").getBoundingClientRect();
  const within = (share, whole) => Math.floor(2 * whole * Math.min(Math.max(share, 0), 1)) / 2;
  return {
    x: within((event.clientX - paper.left) / paper.width, page.width_mm),
    y: within((event.clientY - paper.top) / paper.height, page.height_mm),
  };
}

function drag(down) {
  // A finger on the page scrolls, until Crop is chosen.
  if (down.button !== 0 || (down.pointerType === "touch" && entry.division.mode !== "crop")) return;
  const paper = element("paper");
  const start = pointOf(down);
  const boxTo = (end) => ({
    left: Math.min(start.x, end.x), top: Math.min(start.y, end.y),
    width: Math.abs(end.x - start.x), height: Math.abs(end.y - start.y),
  });
  paper.setPointerCapture(down.pointerId);
  paper.onpointermove = (event) => showBoxes([boxTo(pointOf(event))], "crop");
  paper.onpointerup = paper.onpointercancel = (event) => {
    paper.onpointermove = paper.onpointerup = paper.onpointercancel = null;
    const crop = boxTo(pointOf(event));
    if (event.type === "pointerup" && Math.min(crop.width, crop.height) >= leastCropMm) {
      Object.assign(entry.division, { mode: "crop", crop });
    }
    formChanged();
  };
}

function readControls(event) {
  const { division } = entry;
  if (event.target.name === "division") division.mode = event.target.value;
  division.columns = element("grid-columns").value;
  division.rows = element("grid-rows").value;
  if (event.target.id.startsWith("crop-")) {
    division.crop = Object.fromEntries(cropSides.map((side) => [side, element(`crop-${side}`).value]));
  }
  if (division.mode === "crop") {
    division.crop ??= page.found[0] ?? { left: 0, top: 0, width: page.width_mm, height: page.height_mm };
  }
}

function turnPage(step) {
  entry.page = Math.min(Math.max(entry.page + step, 1), page.pages);
  formChanged();
}

export function startSheet() {
  element("sheet").addEventListener("input", readControls);
  element("paper").onpointerdown = drag;
  element("previous-page").onclick = () => turnPage(-1);
  element("next-page").onclick = () => turnPage(1);
}
