// The preview of what the form asks for, with its count, its warnings and a pager through all its labels.
import { errorOf, post } from "./api.js";
import { element, make, setText, setUsable } from "./dom.js";
import { tr, withControlNames } from "./language.js";

// A quick preview is waited for, as the server then keeps its fonts loaded. A slow one is given up.
const quickPreviewMs = 400;

let wanted = { sources: [], signatures: [], label: 1 };
// The first label of each source, which brings its count.
let firstAnswers = new Map();
let shown = null;
let flight = null;
let onShown;

// What is on the screen, if that is what the form asks for: the sources with their answers, and the count.
export const currentPreview = () => (flight ? null : shown);
export const lastPreview = () => shown;
export const previewSettled = () => flight?.ended ?? Promise.resolve();

async function showLabel(answer) {
  const picture = element("preview");
  const label = element("label");
  picture.src = `data:image/png;base64,${answer.png}`;
  await picture.decode();
  const isSideways = answer.turn % 180 !== 0;
  const [width, height] = [picture.naturalWidth, picture.naturalHeight];
  const ratio = isSideways ? height / width : width / height;
  const sides = [answer.width_mm, answer.length_mm].sort((a, b) => (ratio > 1 ? b - a : a - b));
  const corner = { "tape": 0, "die-cut": 1.5, "round": answer.width_mm / 2 }[answer.shape];
  label.style.setProperty("--ratio", ratio);
  label.style.borderRadius = `${100 * corner / sides[0]}% / ${100 * corner / sides[1]}%`;
  label.classList.toggle("sideways", isSideways);
  picture.style.rotate = `${answer.turn}deg`;
  setText(element("label-size"), tr("{1} × {2} mm", ...sides.map(Math.round)));
}

function show(preview, error) {
  shown = preview;
  element("label").hidden = !preview;
  setText(element("hint"), preview ? "" : error?.message ?? tr("The label will show here."), error?.lang);
  element("hint").classList.toggle("alert", Boolean(error));
  if (!preview) setText(element("label-size"), "");
  element("pager").hidden = !(preview?.count > 1);
  const warnings = preview?.warnings.map(withControlNames) ?? [];
  if ([...element("warnings").children].map((item) => item.textContent).join() !== warnings.join()) {
    element("warnings").replaceChildren(...warnings.map((sentence) => make("li", {}, sentence)));
  }
  if (!preview) return;
  Object.assign(element("position"), { value: preview.label, max: preview.count });
  setText(element("total"), tr("of {1}", preview.count));
  setUsable(element("previous"), preview.label > 1);
  setUsable(element("next"), preview.label < preview.count);
}

async function makePreview({ sources, signatures, label }, signal) {
  const about = (source, sentence) => (sources.length > 1 ? `${source.name}: ${sentence}` : sentence);
  const ask = (source, more) => post("preview", source, { format: "json", ...more }, signal).catch((error) => {
    throw error.name === "AbortError" || sources.length === 1 ? error : errorOf(source, error);
  });
  firstAnswers = new Map([...firstAnswers].filter(([signature]) => signatures.includes(signature)));
  const parts = [];
  let count = 0;
  for (const [index, source] of sources.entries()) {
    const answer = firstAnswers.get(signatures[index]) ?? await ask(source, {});
    firstAnswers.set(signatures[index], answer);
    parts.push({ source, answer, before: count });
    count += answer.labels;
  }
  const chosen = parts.find((part) => wanted.entry && part.source.entry === wanted.entry);
  const number = label === null ? (chosen?.before ?? 0) + 1 : Math.min(Math.max(label, 1), count);
  const part = parts.findLast((each) => each.before < number);
  const own = number - part.before;
  const answer = own === 1 ? part.answer : await ask(part.source, { label: own, tally: false });
  const sentences = [...parts.flatMap(({ source, answer: first }) => first.warnings.map((text) => about(source, text))),
    ...answer.warnings.map((text) => about(part.source, text))];
  return { parts, count, label: number, source: part.source, answer, warnings: [...new Set(sentences)] };
}

async function fly() {
  for (let done = null; done !== wanted;) {
    done = wanted;
    const request = new AbortController();
    Object.assign(flight, { request, began: performance.now() });
    try {
      const preview = done.sources.length ? await makePreview(done, request.signal) : null;
      if (preview) await showLabel(preview.answer);
      show(preview);
    } catch (error) {
      if (error.name !== "AbortError") show(null, error);
      // The server may be back in a moment.
      if (!error.status) done.signatures = [];
    }
  }
  flight = null;
  element("stage").classList.remove("stale");
  onShown();
}

function want(next) {
  wanted = next;
  element("stage").classList.add("stale");
  if (flight) {
    const { request, began } = flight;
    setTimeout(() => request?.abort(), began + quickPreviewMs - performance.now());
  } else {
    flight = {};
    flight.ended = Promise.resolve().then(fly);
  }
}

// `entry` is the file to show, where there are several.
export function previewSources(sources, roll, entry) {
  const signatures = sources.map(({ options, file, table }) => {
    const minute = /\{(date|time)/.test(JSON.stringify(options)) && Math.floor(Date.now() / 60000);
    return JSON.stringify([options, file?.id, table?.id, roll, minute]);
  });
  if (signatures.join() !== wanted.signatures.join() || sources.length !== wanted.sources.length) {
    want({ sources, signatures, entry, label: null });
  }
}

export const previewFile = (entry) => want({ ...wanted, entry, label: null });

export function startPreview(shownCallback) {
  onShown = shownCallback;
  const turnTo = (label) => shown && label >= 1 && label <= shown.count && want({ ...wanted, label });
  element("previous").onclick = () => turnTo((wanted.label ?? shown.label) - 1);
  element("next").onclick = () => turnTo((wanted.label ?? shown.label) + 1);
  element("position").onchange = (event) => turnTo(Math.round(event.target.valueAsNumber));
}
