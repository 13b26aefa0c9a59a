// Draws the uploads: a row for each, and their sum on top.

import { duration, size } from "../format.js";
import { t } from "../messages.js";
import { Pace } from "./pace.js";

const FILES_SHOWN = 4;
const panel = document.getElementById("uploads");
const cancelAll = panel.querySelector("[data-cancel-all]");
const dismiss = panel.querySelector("[data-dismiss]");
const rows = new Map();
const pace = new Pace();

cancelAll.addEventListener("click", () => {
  for (const upload of rows.keys()) {
    if (upload.cancellable) {
      upload.cancel();
    }
  }
});

export function onDismiss(action) {
  dismiss.addEventListener("click", action);
}

export function draw(uploads) {
  const focused = panel.contains(document.activeElement) && document.activeElement;
  panel.hidden = uploads.length === 0;
  for (const [upload, row] of rows) {
    if (!uploads.includes(upload)) {
      row.remove();
      rows.delete(upload);
    }
  }
  for (const upload of uploads) {
    drawRow(upload, rows.get(upload) ?? addRow(upload));
  }
  drawSum(uploads);
  if (focused?.hidden) {
    (
      focused.parentElement.querySelector("button:not([hidden])") ?? panel.querySelector("button:not([hidden])")
    ).focus();
  }
}

function addRow(upload) {
  const row = document.getElementById("upload-row").content.firstElementChild.cloneNode(true);
  row.querySelector(".name").textContent = upload.title;
  row.querySelector("progress").setAttribute("aria-label", upload.title);
  for (const button of row.querySelectorAll("[data-do]")) {
    button.addEventListener("click", () => upload[button.dataset.do]());
  }
  rows.set(upload, row);
  return panel.querySelector("ul").appendChild(row);
}

function drawRow(upload, row) {
  const { state } = upload;
  const progress = row.querySelector("progress");
  row.dataset.state = state;
  row.querySelector("[data-do=pause]").hidden = !upload.pausable;
  row.querySelector("[data-do=resume]").hidden = !["paused", "failed", "interrupted"].includes(state);
  row.querySelector("[data-do=cancel]").hidden = !upload.cancellable;
  progress.hidden = ["done", "cancelled", "failed"].includes(state);
  progress.value = upload.sent / (upload.size || 1);
  const amount = t("progress", size(upload.sent), size(upload.size));
  row.querySelector(".detail").textContent =
    { sending: amount, failed: upload.message }[state] ?? t(`state.${state}`, amount);
  row.querySelector(".parts").replaceChildren(...(upload.files.length > 1 && !progress.hidden ? parts(upload) : []));
}

/** A bar for the file that is being sent, and for its neighbours. */
function parts({ files, sent }) {
  let first = 0;
  let rest = sent;
  for (; first < files.length - FILES_SHOWN && rest >= files[first].file.size; first++) {
    rest -= files[first].file.size;
  }
  return files.slice(first, first + FILES_SHOWN).map(({ path, file }) => {
    const label = document.createElement("label");
    label.appendChild(document.createElement("span")).textContent = path;
    label.appendChild(document.createElement("progress")).value = Math.max(0, rest) / (file.size || 1);
    rest -= file.size;
    return label;
  });
}

function drawSum(uploads) {
  const sum = (some, amount) => some.reduce((total, upload) => total + amount(upload), 0);
  const counted = uploads.filter(({ state }) => !["failed", "cancelled", "interrupted"].includes(state));
  const busy = counted.some(({ state }) => state !== "done");
  const sent = sum(counted, (upload) => upload.sent);
  const total = sum(counted, (upload) => upload.size);
  const files = t(
    "files",
    sum(counted, (upload) => upload.files.length),
  );
  const title = busy
    ? t("uploading", files)
    : counted.length < uploads.length
      ? t("notUploaded")
      : t("uploaded", files);

  // A screen reader announces every change of the heading.
  const heading = panel.querySelector("h2");
  if (heading.textContent !== title) {
    heading.textContent = title;
  }
  cancelAll.hidden = !busy;
  dismiss.hidden = busy;
  Object.assign(panel.querySelector("header progress"), { hidden: !busy, value: sent / (total || 1) });

  if (!uploads.some(({ state }) => state === "sending")) {
    pace.reset();
  }
  const speed = pace.measure(sum(counted, (upload) => upload.sent - upload.skipped));
  const amount = t("progress", size(sent), size(total));
  const textContent = speed > 0 ? t("pace", amount, size(speed), duration((total - sent) / speed)) : amount;
  Object.assign(panel.querySelector("[data-pace]"), { hidden: !busy, textContent });
}
