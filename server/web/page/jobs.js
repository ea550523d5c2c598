// The list of jobs, to cancel, print again or delete.
import { newKey, post } from "./api.js";
import { counted, element, setText } from "./dom.js";

const badges = {
  arriving: ["Arriving", ""], waiting: ["Waiting", ""], printing: ["Printing", "warn"],
  completed: ["Done", "good"], cancelled: ["Cancelled", ""], failed: ["Failed", "bad"],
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
      setText(element("job-error"), error.message);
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

function showJob(row, job) {
  const part = (selector) => row.querySelector(selector);
  const count = job.labels > 1 ? `${job.printed} of ${job.labels} labels` : "";
  setText(part(".name"), job.name);
  setText(part(".message"), [`#${job.id}`, isOpen(job) && count, job.message].filter(Boolean).join(" · "));
  part(".notes").hidden = isOpen(job) && !job.warnings.length;
  part(".notes").classList.toggle("warns", job.warnings.length > 0);
  setText(part("summary"), job.warnings.length ? counted(job.warnings.length, "warning") : "More");
  setText(part(".warnings"), job.warnings.join(" "));
  Object.assign(part("progress"),
    { hidden: job.state !== "printing" || job.labels < 2, max: job.labels || 1, value: job.printed });
  showBadge(part(".badge"), ...(job.held ? ["On hold", ""] : badges[job.state]));
  part(".cancel").hidden = !isOpen(job);
  part(".delete").hidden = isOpen(job);
  part(".again").hidden = !job.kept;
  setText(part(".again"), job.labels > 1 ? `Print ${job.labels.toLocaleString("en")} again` : "Print again");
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
