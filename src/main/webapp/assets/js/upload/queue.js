// Runs the uploads, a few at a time.

import { refresh } from "../regions.js";
import { report } from "../toasts.js";
import { findInterrupted } from "./interrupted.js";
import { draw, onDismiss } from "./panel.js";
import { Upload } from "./upload.js";

const AT_ONCE = 2;
let uploads = [];

export function enqueue(folder, parcels) {
  const added = parcels.map((parcel) => new Upload(folder, parcel, changed));
  const taken = new Set(added.flatMap(({ keys }) => keys));
  const idle = !uploads.some(isUnderWay);
  const outdated = ({ state, keys }) =>
    (idle && ["done", "cancelled"].includes(state)) ||
    (["interrupted", "failed"].includes(state) && keys.some((key) => taken.has(key)));
  uploads = [...uploads.filter((upload) => !outdated(upload)), ...added];
  advance();
}

export async function listInterrupted(pick) {
  const found = await findInterrupted(changed, pick);
  const taken = new Set(uploads.flatMap(({ keys }) => keys));
  uploads.unshift(...found.filter(({ keys }) => !keys.some((key) => taken.has(key))));
  draw(uploads);
}

const isUnderWay = ({ running, state }) => running || state === "waiting" || state === "paused";

function changed({ state }) {
  if (state === "done") {
    refresh().catch(report);
  }
  // Later, so that cancelling them all does not start each in turn.
  queueMicrotask(advance);
}

function advance() {
  if (uploads.filter(({ running }) => running).length < AT_ONCE) {
    uploads.find(({ state }) => state === "waiting")?.run();
  }
  draw(uploads);
}

onDismiss(() => {
  for (const failed of uploads.filter(({ state }) => state === "failed")) {
    failed.cancel();
  }
  uploads = [];
  draw(uploads);
});

addEventListener("beforeunload", (event) => {
  if (uploads.some(isUnderWay)) {
    event.preventDefault();
  }
});
