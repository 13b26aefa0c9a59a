// Follows the maintenance jobs that are under way.

import { get } from "../api.js";
import { refresh } from "../regions.js";
import { report } from "../toasts.js";

const POLL_MILLIS = 700;
const active = () => Array.from(document.querySelectorAll("[data-job]"));
let following = false;

document.addEventListener("refreshed", follow);
follow();

async function follow() {
  if (following) {
    return;
  }
  following = true;
  try {
    while (active().length > 0) {
      await update();
      await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
    }
  } catch (error) {
    report(error);
  } finally {
    following = false;
  }
}

async function update() {
  const { jobs } = await get("/api/admin/jobs");
  for (const row of active()) {
    const job = jobs.find(({ id }) => String(id) === row.dataset.job);
    if (job?.state !== row.dataset.state) {
      return refresh();
    }
    if (job.total > 0) {
      row.querySelector("progress").value = job.done / job.total;
    }
  }
}
