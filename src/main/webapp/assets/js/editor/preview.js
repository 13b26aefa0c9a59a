// The saved page, in a sandboxed frame beside the code.

const pane = document.getElementById("preview");
const toggle = document.getElementById("toggle-preview");

/** Loads the page again, if it is shown. */
export function reloadPreview() {
  // A file that has never been saved has nothing to show.
  if (pane && !pane.hidden && document.querySelector("[name=etag]").value) {
    // A new frame, because loading into the old one would add to the browser's history.
    const frame = pane.querySelector("iframe");
    frame.replaceWith(Object.assign(frame.cloneNode(), { src: pane.dataset.url }));
  }
}

function setShown(shown) {
  pane.hidden = !shown;
  toggle.setAttribute("aria-pressed", shown);
  reloadPreview();
}

if (pane) {
  toggle.addEventListener("click", () => setShown(pane.hidden));
  setShown(matchMedia("(width >= 58rem)").matches);
}
