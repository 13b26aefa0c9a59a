// The tick boxes: one for all, and Shift for a range.

import { t } from "../messages.js";
import { selectedPaths } from "./folder.js";

const boxes = () => Array.from(document.querySelectorAll("[name=paths]"));
let last;

document.addEventListener("click", ({ target, shiftKey }) => {
  if (target.matches("#all")) {
    tick(boxes(), target.checked);
  } else if (target.matches("[name=paths]")) {
    const all = boxes();
    const ends = [all.indexOf(shiftKey && last?.isConnected ? last : target), all.indexOf(target)];
    tick(all.slice(Math.min(...ends), Math.max(...ends) + 1), target.checked);
    last = target;
  }
});
document.addEventListener("refreshed", count);
addEventListener("pageshow", count);

export function clearSelection() {
  tick(boxes(), false);
}

function tick(some, checked) {
  for (const box of some) {
    box.checked = checked;
  }
  count();
}

function count() {
  const all = document.getElementById("all");
  if (all) {
    const selected = selectedPaths().length;
    all.checked = selected === boxes().length;
    all.indeterminate = selected > 0 && !all.checked;
    document.getElementById("selected").textContent = t("selected", selected);
  }
}
