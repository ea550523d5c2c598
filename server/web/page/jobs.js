// The list of jobs, to cancel, print again or delete.
import { newKey, post } from "./api.js";
import { element, setText } from "./dom.js";
import { plural, tr, withControlNames } from "./language.js";

const badges = {
  arriving: [tr("Arriving"), ""], waiting: [tr("Waiting"), ""], printing: [tr("Printing"), "warn"],
  completed: [tr("Done"), "good"], cancelled: [tr("Cancelled"), ""], failed: [tr("Failed"), "bad"],
};

let onChanged;

export const isOpen = (job) => ["arriving", "waiting", "printing"].includes(job.state);

export function showBadge(badge, text, tone) {
  setText(badge, text);
  badge.className = `badge ${tone}`;
}

function jobRow({ id }) {
  const row = element("job").content.firstElementChild.cloneNode(true);
  row.id = `job-${id}`;
  // It lasts until the server has answered, so that a second try prints nothing twice.
  let key = newKey();
  let busy = false;
  const act = (path, more, staysInView) => async (event) => {
    if (busy || event.detail > 1) return;
    busy = true;
    setText(element("job-error"), "");
    try {
      await post(path, {}, { id, ...more() });
      key = newKey();
      if (!staysInView) element("jobs-heading").focus({ preventScroll: true });
    } catch (error) {
      if (error.status) key = newKey();
      setText(element("job-error"), error.message, error.lang);
    }
    busy = false;
    onChanged();
  };
  const from = () => row.querySelector(".from input").value;
  row.querySelector(".cancel").onclick = act("cancel", () => ({}));
  row.querySelector(".delete").onclick = act("delete", () => ({}));
  row.querySelector(".again").onclick = act("reprint", () => ({ key }), true);
  row.querySelector(".rest").onclick = act("reprint", () => ({ key: `${key}-${from()}`, from: from() }), true);
  return row;
}

// Nearly every job ends with one of two sentences, so the page has words of its own for those.
function showMessage(node, message) {
  const printed = /^(\d+) labels? printed\.$/.exec(message);
  if (printed) setText(node, plural("{1} label printed.", "{1} labels printed.", Number(printed[1])));
  else if (/^Cancelled\.$/.test(message)) setText(node, tr("Cancelled."));
  else setText(node, withControlNames(message), "en");
}

function showJob(row, job) {
  const part = (selector) => row.querySelector(selector);
  const count = isOpen(job) && job.labels > 1 && plural("{2} of {1} label", "{2} of {1} labels", job.labels, job.printed);
  setText(part(".name"), job.name);
  setText(part(".count"), [`#${job.id}`, count].filter(Boolean).join(" · ") + (job.message && " · "));
  showMessage(part(".message"), job.message);
  part(".notes").hidden = isOpen(job) && !job.warnings.length;
  part(".notes").classList.toggle("warns", job.warnings.length > 0);
  setText(part("summary"), job.warnings.length ? plural("{1} warning", "{1} warnings", job.warnings.length) : tr("More"));
  setText(part(".warnings"), withControlNames(job.warnings.join(" ")), "en");
  Object.assign(part("progress"),
    { hidden: job.state !== "printing" || job.labels < 2, max: job.labels || 1, value: job.printed });
  showBadge(part(".badge"), ...(job.held ? [tr("On hold"), ""] : badges[job.state]));
  part(".cancel").hidden = !isOpen(job);
  part(".delete").hidden = isOpen(job);
  part(".again").hidden = !job.kept;
  setText(part(".again"), job.labels > 1 ? tr("Print {1} again", job.labels) : tr("Print again"));
  part(".from").hidden = part(".rest").hidden = !job.kept || job.labels === 1;
  if (job.labels) part(".from input").max = job.labels;
  part(".from input").defaultValue = job.state === "completed" ? 1 : job.printed + 1;
}

// Rows are kept and not made anew, so that a button is still there when the finger comes up.
export function showJobs(jobs) {
  const list = element("jobs");
  const ordered = [...jobs.filter(isOpen), ...jobs.filter((job) => !isOpen(job)).reverse()];
  for (const row of [...list.children]) {
    if (!jobs.some((job) => row.id === `job-${job.id}`)) row.remove();
  }
  const focused = document.activeElement;
  ordered.forEach((job, index) => {
    const row = element(`job-${job.id}`) ?? jobRow(job);
    showJob(row, job);
    if (list.children[index] !== row) list.insertBefore(row, list.children[index]);
  });
  // Moving a row takes the focus from it.
  if (document.activeElement !== focused) focused.focus({ preventScroll: true });
  element("no-jobs").hidden = jobs.length > 0;
}

export function startJobs(changed) {
  onChanged = changed;
}
