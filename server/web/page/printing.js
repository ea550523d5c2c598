// The Print button. It sends what the preview was made from, and never the form itself.
import { errorOf, newKey, post } from "./api.js";
import { element, setText, setUsable } from "./dom.js";
import { plural, tr } from "./language.js";
import { currentPreview, lastPreview, previewSettled } from "./preview.js";

// By what was sent. A key stays until all of the print has been taken, so that pressing Print again after a lost
// answer, or after the second of three files was refused, prints each once.
const keys = new Map();
// After that, the same label is meant as a new one.
const keyLifeMs = 10 * 60 * 1000;
let lastTry = 0;
const longestName = 60;
let sending = false;

const copies = () => (element("copies").checkValidity() ? element("copies").valueAsNumber : 0);

export function showPrintButton() {
  const total = (lastPreview()?.count ?? 0) * copies();
  setText(element("print"), total > 1 ? plural("Print {1} label", "Print {1} labels", total) : tr("Print"));
  setUsable(element("print"), total > 0 && !sending);
}

async function send({ parts, count }, times) {
  if (Date.now() - lastTry > keyLifeMs) keys.clear();
  lastTry = Date.now();
  const isRetry = keys.size > 0;
  for (const { source, answer } of parts) {
    // If another roll is loaded by then, the job waits for this one.
    const more = { copies: times, name: [...source.name].slice(0, longestName).join(""), ...(answer.for_roll && { roll: answer.for_roll }) };
    const what = JSON.stringify([source.options, source.file?.id, source.table?.id, times]);
    if (!keys.has(what)) keys.set(what, newKey());
    await post("print", source, { ...more, key: keys.get(what) }).catch((error) => {
      // The server has refused it, or its job has ended unprinted. A proxy's error may hide a job that was taken.
      if (error.status < 500) keys.delete(what);
      throw parts.length > 1 ? errorOf(source, error) : error;
    });
  }
  keys.clear();
  const sent = plural("Sent {1} label.", "Sent {1} labels.", count * times);
  setText(element("print-note"), isRetry ? `${sent} ${tr("What had got through before is not printed twice.")}` : sent);
}

// Pressed while the preview is on its way, it goes on only if that holds no surprise.
async function previewToPrint() {
  const seen = lastPreview();
  const wasCurrent = currentPreview() !== null;
  await previewSettled();
  const preview = currentPreview();
  if (!preview && element("hint").matches(".alert")) throw new Error(tr("Nothing was printed; see the preview."));
  if (!preview) throw new Error(tr("There is nothing to print yet."));
  const isAsSeen = preview.count === (seen?.count ?? 1) && preview.warnings.every((text) => seen?.warnings.includes(text));
  if (!wasCurrent && !isAsSeen) throw new Error(tr("Nothing was printed, as the preview has changed; look at it, and print again."));
  return preview;
}

export async function print() {
  if (sending) return;
  sending = true;
  showPrintButton();
  clearPrintNotes();
  try {
    const times = copies();
    if (!times) throw new Error(tr("Copies must be a whole number from 1 to {1}.", Number(element("copies").max)));
    await send(await previewToPrint(), times);
  } catch (error) {
    setText(element("print-error"), error.message, error.lang);
  }
  sending = false;
  showPrintButton();
}

export function clearPrintNotes() {
  setText(element("print-error"), "");
  setText(element("print-note"), "");
}
