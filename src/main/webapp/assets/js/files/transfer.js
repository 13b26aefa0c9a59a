// Moves or copies entries to a folder that is typed or picked.

import { list, post } from "../api.js";
import { show } from "../dialogs.js";
import { onSubmit, showError } from "../forms.js";
import { t } from "../messages.js";
import { nameOf, parentOf } from "../paths.js";
import { refresh } from "../regions.js";
import { report, toast } from "../toasts.js";
import { currentFolder, describe } from "./folder.js";
import { clearSelection } from "./selection.js";

/** Any others are reached by typing their path. */
const MOST_FOLDERS = 500;
const dialog = document.getElementById("transfer");
const form = dialog.querySelector("form");
const picker = dialog.querySelector(".picker");
let task;

/** @param verb "move" or "copy" */
export function transfer(verb, paths) {
  task = { verb, paths };
  picker.replaceChildren();
  show(dialog, { texts: { title: t(`${verb}.title`, describe(paths)), verb: t(`${verb}.verb`) } });
  browse(currentFolder());
}

onSubmit(form, async () => {
  const { verb, paths } = task;
  await post(`/api/${verb}`, { paths, to: form.elements.to.value, overwrite: form.elements.overwrite.checked });
  dialog.close();
  clearSelection();
  await refresh().catch(report);
  toast(t(`${verb}.done`, describe(paths)));
});

async function browse(folder) {
  form.elements.to.value = `/${folder}`;
  try {
    const inside = await subfolders(folder);
    if (form.elements.to.value === `/${folder}`) {
      render(folder, inside);
    }
  } catch (error) {
    showError(form, error);
  }
}

async function subfolders(path) {
  const found = [];
  for await (const entry of list({ path, foldersFirst: true, limit: MOST_FOLDERS })) {
    if (entry.type !== "folder" || found.length === MOST_FOLDERS) {
      break;
    }
    found.push(entry.path);
  }
  return found.filter((folder) => !task.paths.includes(folder));
}

function render(folder, inside) {
  const hadFocus = picker.contains(document.activeElement);
  picker.replaceChildren(...inside.map((path) => choice(path, nameOf(path), "folder")));
  if (folder) {
    picker.prepend(choice(parentOf(folder), t("parentFolder"), "folder-up"));
  }
  if (inside.length === 0) {
    picker.append(Object.assign(document.createElement("p"), { className: "muted", textContent: t("noSubfolders") }));
  }
  if (hadFocus) {
    picker.firstElementChild.focus();
  }
}

function choice(path, label, icon) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: label });
  button.dataset.icon = icon;
  button.addEventListener("click", () => browse(path));
  return button;
}
