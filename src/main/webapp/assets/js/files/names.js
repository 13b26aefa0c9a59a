// Finds names that a folder does not have yet.

import { list } from "../api.js";

export async function namesIn(folder) {
  const names = new Set();
  for await (const { name } of list({ path: folder, limit: 10_000 })) {
    names.add(name);
  }
  return names;
}

/** "a (2).txt" for "a.txt", as the server numbers files. A folder's name has no extension. */
export function freeName(name, taken, isFolder) {
  const dot = name.lastIndexOf(".");
  const end = dot > 0 && !isFolder ? dot : name.length;
  for (let number = 2; ; number++) {
    const candidate = `${name.slice(0, end)} (${number})${name.slice(end)}`;
    if (!taken.has(candidate.normalize())) {
      return candidate;
    }
  }
}
