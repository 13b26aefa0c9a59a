// Uploads that a reload has cut off. A browser cannot open their files again by itself, so each waits in the panel
// until the person picks the file once more.

import * as tus from "./tus.js";
import { allKeys, forget, recall } from "./unfinished.js";

/** Stands in the panel like an Upload. */
class Interrupted {
  state = "interrupted";
  cancellable = true;
  files = [];
  keys = [];
  sent = 0;
  size = 0;

  constructor({ folder, title, isFolder }, onChange, pick) {
    this.title = title;
    this.resume = () => pick(folder, isFolder);
    this.cancel = () => {
      for (const key of this.keys.filter(recall)) {
        tus.terminate(recall(key).id);
        forget(key);
      }
      Object.assign(this, { state: "cancelled", cancellable: false });
      onChange(this);
    };
  }
}

/** @param pick opens the browser's picker, given the folder to upload to and whether to pick a folder */
export async function findInterrupted(onChange, pick) {
  const found = new Map();
  for (const key of allKeys()) {
    const note = recall(key);
    const status = note && (await tus.status(note.id));
    if (!status || status.landed) {
      forget(key);
      continue;
    }
    const parcel = `${note.folder}/${note.title}`;
    const upload = found.get(parcel) ?? new Interrupted(note, onChange, pick);
    found.set(parcel, upload);
    upload.keys.push(key);
    upload.sent += status.offset;
    upload.size += status.length;
  }
  return Array.from(found.values());
}
