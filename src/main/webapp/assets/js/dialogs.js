// Opens the page's <dialog> elements.

import { clearError } from "./forms.js";

/**
 * Shows a dialog with its form reset.
 * @param texts the text of each element, by its data-shows
 * @param values the value of each field, by its name
 */
export function show(dialog, { texts = {}, values = {} } = {}) {
  const form = dialog.querySelector("form");
  if (form) {
    form.reset();
    clearError(form);
  }
  for (const [name, value] of Object.entries(values)) {
    form.elements[name].value = value;
  }
  for (const element of dialog.querySelectorAll("[data-shows]")) {
    element.textContent = texts[element.dataset.shows] ?? element.textContent;
  }
  dialog.returnValue = "";
  dialog.showModal();
}

/** Shows a dialog, and resolves to the value of the button that closed it: empty if it was cancelled. */
export function ask(dialog, contents) {
  show(dialog, contents);
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true });
  });
}

/** Asks the question in a button's data-confirm. */
export async function confirmed(button) {
  const dialog = document.getElementById("confirm");
  dialog.querySelector(".primary").classList.toggle("danger", button.classList.contains("danger"));
  const texts = { title: button.title || button.textContent, question: button.dataset.confirm };
  return Boolean(await ask(dialog, { texts }));
}
