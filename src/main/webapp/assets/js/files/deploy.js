// Turns a zip into a preview. The page then offers to publish it.

import { get, request } from "../api.js";
import { size } from "../format.js";
import { onSubmit } from "../forms.js";
import { address, Refusal } from "../http.js";
import { t } from "../messages.js";
import { refresh } from "../regions.js";
import { toast } from "../toasts.js";
import { withSkipped } from "./changes.js";

const dialog = document.getElementById("deploy");
const form = dialog.querySelector("form");
const progress = dialog.querySelector("progress");
let sending;

dialog.addEventListener("close", () => dialog.open || sending?.abort());

onSubmit(form, async () => {
  sending = new AbortController();
  const [zip] = form.elements.file.files;
  const { limits } = await get("/api/me");
  if (zip.size > limits.maxRequestBytes) {
    throw new Refusal(t("fileTooLarge", zip.name, size(zip.size), size(limits.maxRequestBytes)));
  }
  const reply = await send(zip);
  dialog.close();
  toast(withSkipped(t("previewMade", reply.added, reply.changed, reply.removed), reply));
  await refresh();
  document.querySelector(".preview a")?.focus();
});

async function send(zip) {
  progress.value = 0;
  progress.hidden = false;
  try {
    const url = address("/api/deploy", { preview: true, charset: form.elements.charset.value });
    const { responseText } = await request("POST", url, { body: zip, signal: sending.signal, onProgress });
    return JSON.parse(responseText);
  } finally {
    progress.hidden = true;
  }
}

function onProgress(fraction) {
  if (fraction < 1) {
    progress.value = fraction;
  } else {
    progress.removeAttribute("value"); // The server is unpacking.
  }
}
