// Shows the folder's images, audio and video, one at a time.

import { address } from "../http.js";
import { t } from "../messages.js";
import { nameOf } from "../paths.js";
import { rows } from "./folder.js";

const ELEMENTS = { image: "img", audio: "audio", video: "video" };
const dialog = document.getElementById("viewer");
const stage = dialog.querySelector(".stage");
let media = [];
let shown = 0;

export const isMedia = (row) => row.dataset.kind in ELEMENTS;

export function view(row) {
  media = rows().filter(isMedia);
  for (const button of dialog.querySelectorAll("[data-step]")) {
    button.hidden = media.length === 1;
  }
  display(media.indexOf(row));
  dialog.showModal();
}

function display(index) {
  shown = (index + media.length) % media.length;
  const { path, kind } = media[shown].dataset;
  const element = document.createElement(ELEMENTS[kind]);
  if (kind === "image") {
    element.alt = nameOf(path);
  } else {
    element.controls = true;
  }
  element.addEventListener("error", () => element.replaceWith(t("cannotShow")));
  element.src = address("/api/download", { path, inline: true });
  stage.replaceChildren(element);
  dialog.querySelector("h2").textContent = nameOf(path);
  dialog.querySelector("a").href = address("/api/download", { path });
}

dialog.addEventListener("click", ({ target }) => {
  if (target.dataset.step) {
    display(shown + Number(target.dataset.step));
  } else if (target === dialog) {
    dialog.close(); // The backdrop.
  }
});
dialog.addEventListener("keydown", ({ key, target }) => {
  const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
  // A player seeks with these keys.
  if (step && !stage.contains(target)) {
    display(shown + step);
  }
});
dialog.addEventListener("close", () => dialog.open || stage.replaceChildren());
