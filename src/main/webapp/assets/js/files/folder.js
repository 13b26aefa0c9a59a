// What the files page shows now. The server's markup is the only state.

import { t } from "../messages.js";
import { nameOf } from "../paths.js";

export const currentFolder = () => document.getElementById("folder").dataset.path;

export const rows = () => Array.from(document.querySelectorAll("#listing tr[data-path]"));

export const selectedPaths = () => Array.from(document.querySelectorAll("[name=paths]:checked"), (box) => box.value);

/** Where visitors find a row's entry. */
export const addressOf = (row) => document.getElementById("site").dataset.url + row.dataset.address;

/** One name in quotes, or how many there are. */
export const describe = (paths) => (paths.length === 1 ? t("quoted", nameOf(paths[0])) : t("items", paths.length));
