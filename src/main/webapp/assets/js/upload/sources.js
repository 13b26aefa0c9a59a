// Turns what was picked or dropped into parcels. A parcel is what lands in one revision, whole or not at all:
//   { files: [{ path, file }], folders: [path], root }
// Its paths are relative to the folder that it goes to. `root` is the name of its top folder, if it is a folder.

import { Refusal } from "../http.js";
import { t } from "../messages.js";

/** From this size on, a file is sent by tus, and so can be paused and resumed. */
export const LARGE_BYTES = 8 * 1024 * 1024;

export function fromPicker(fileList) {
  const files = Array.from(fileList, (file) => ({ path: file.webkitRelativePath || file.name, file }));
  const slash = files[0]?.path.indexOf("/");
  return slash > 0 ? [{ files, folders: [], root: files[0].path.slice(0, slash) }] : loose(files);
}

export async function fromDrop(dataTransfer) {
  // The items can be read only until the first await.
  const items = Array.from(dataTransfer.items)
    .filter((item) => item.kind === "file")
    .map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const files = items.filter(({ entry, file }) => file && !entry?.isDirectory);
  const parcels = loose(files.map(({ file }) => ({ path: file.name, file })));
  for (const { entry } of items.filter((item) => item.entry?.isDirectory)) {
    const parcel = { files: [], folders: [], root: entry.name };
    await walk(entry, entry.name, parcel);
    parcels.push(parcel);
  }
  return parcels;
}

/** Small files travel together. Each large one goes by itself, with its own pause and cancel. */
function loose(files) {
  const small = files.filter(({ file }) => file.size < LARGE_BYTES);
  const large = files.filter(({ file }) => file.size >= LARGE_BYTES).map((one) => [one]);
  return [small, ...large].filter((group) => group.length > 0).map((group) => ({ files: group, folders: [] }));
}

async function walk(folder, path, parcel) {
  const reader = folder.createReader();
  const next = () => read(path, reader.readEntries.bind(reader));
  let batch = await next();
  if (batch.length === 0) {
    parcel.folders.push(path);
  }
  // Chromium hands over a hundred entries at a time.
  for (; batch.length > 0; batch = await next()) {
    await Promise.all(
      batch.map(async (entry) => {
        const inner = `${path}/${entry.name}`;
        if (entry.isDirectory) {
          await walk(entry, inner, parcel);
        } else {
          parcel.files.push({ path: inner, file: await read(inner, entry.file.bind(entry)) });
        }
      }),
    );
  }
}

function read(path, operation) {
  return new Promise((resolve, reject) => operation(resolve, () => reject(new Refusal(t("unreadable", path)))));
}

export const bytesOf = (files) => files.reduce((sum, { file }) => sum + file.size, 0);

/** The names that a parcel adds to its folder. */
export const topNames = ({ root, files }) => (root ? [root] : files.map(({ path }) => path));
