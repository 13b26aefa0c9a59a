// Sends one parcel: its large files by tus, then one form with the rest that commits them all.

import { request } from "../api.js";
import { address, Refusal } from "../http.js";
import { t } from "../messages.js";
import { join } from "../paths.js";
import { messageOf } from "../toasts.js";
import { checkLimits } from "./limits.js";
import { bytesOf, LARGE_BYTES } from "./sources.js";
import * as tus from "./tus.js";
import { forget, keyOf, recall, remember } from "./unfinished.js";

/** Half of the unfinished uploads that a site may have. */
const MOST_RESUMABLE = 500;
const RETRY_SECONDS = [1, 2, 4, 8, 15, 30, 30, 60, 60, 60, 60];
/** A form cannot carry these in a file's name: browsers write a quote as %22, and a line break as %0A. */
const AMBIGUOUS = /%22|[\r\n]/;

export class Upload {
  /** waiting, sending, retrying, finishing, paused, failed, cancelled or done */
  state = "waiting";
  /** Why it has failed. */
  message = "";
  sent = 0;
  /** How much of `sent` the server had already, which says nothing about the speed. */
  skipped = 0;
  #parcel;
  #resumable;
  #formFiles;
  #onChange;
  #stopper;
  #failures = 0;

  constructor(folder, parcel, onChange) {
    const bySize = parcel.files.toSorted((a, b) => b.file.size - a.file.size);
    const resumable = new Set(
      bySize.filter(
        ({ path, file }, rank) => (file.size >= LARGE_BYTES && rank < MOST_RESUMABLE) || AMBIGUOUS.test(path),
      ),
    );
    this.#parcel = parcel;
    this.#resumable = Array.from(resumable, (one) => ({ ...one, key: keyOf(join(folder, one.path), one.file) }));
    this.#formFiles = parcel.files.filter((one) => !resumable.has(one));
    this.#onChange = onChange;
    this.folder = folder;
    /** In the order in which they are sent. */
    this.files = [...this.#resumable, ...this.#formFiles];
    this.size = bytesOf(this.files);
    this.title = parcel.root ?? (this.files.length === 1 ? this.files[0].path : t("files", this.files.length));
  }

  get keys() {
    return this.#resumable.map(({ key }) => key);
  }

  get running() {
    return ["sending", "retrying", "finishing"].includes(this.state);
  }

  /** Once the last byte is out, the server commits whatever the browser does. */
  get cancellable() {
    return !["finishing", "cancelled", "done"].includes(this.state);
  }

  get pausable() {
    return this.#resumable.length > 0 && ["waiting", "sending", "retrying"].includes(this.state);
  }

  pause() {
    this.#stopper?.abort();
    this.#become("paused");
  }

  resume() {
    this.#become("waiting");
  }

  cancel() {
    this.#stopper?.abort();
    this.#release();
    this.#become("cancelled");
  }

  async run() {
    this.#stopper = new AbortController();
    const { signal } = this.#stopper;
    this.#failures = 0;
    this.#become("sending");
    try {
      await checkLimits(this.folder, this.#parcel, this.#formFiles);
      await this.#persist(signal);
      this.keys.forEach(forget);
      this.sent = this.size;
      this.#become("done");
    } catch (error) {
      if (!signal.aborted) {
        this.message = messageOf(error);
        this.#become("failed");
      }
    }
  }

  async #persist(signal) {
    for (;;) {
      try {
        return await this.#send(signal);
      } catch (error) {
        if (error.code === "offline") {
          await this.#checkReadable();
        }
        signal.throwIfAborted();
        if (!this.#mayRetry(error)) {
          throw error;
        }
        this.#become("retrying");
        await rest(RETRY_SECONDS[this.#failures++], signal);
      }
    }
  }

  #mayRetry({ code, status }) {
    const passing = code === "offline" || [408, 429, 502, 503, 504].includes(status);
    // Only a held upload can tell whether a form that went out whole has landed.
    const knowable = this.state !== "finishing" || this.#resumable.length > 0;
    const wrongOffset = code === "conflict" && this.state !== "finishing" && this.#resumable.some(({ id }) => id);
    return ((passing && knowable) || wrongOffset) && this.#failures < RETRY_SECONDS.length;
  }

  async #send(signal) {
    let before = 0;
    for (const one of this.#resumable) {
      const { offset, landed } = await this.#open(one, signal);
      if (landed) {
        return;
      }
      this.skipped += before + offset - this.sent;
      this.#progress(before + offset, signal);
      await tus.append(one.id, one.file, offset, signal, (sent) => this.#progress(before + sent, signal));
      before += one.file.size;
    }
    const onProgress = (fraction) => {
      this.#progress(before + fraction * (this.size - before), signal, fraction < 1 ? "sending" : "finishing");
    };
    await request("POST", address("/api/upload-folder"), { body: this.#form(), signal, onProgress });
  }

  /** Finds the file's upload on the server, from this visit or an earlier one, or else creates it. */
  async #open(one, signal) {
    const id = one.id ?? recall(one.key)?.id;
    const found = id && (await tus.status(id, signal));
    // One that landed in an earlier visit says nothing about this parcel.
    if (found && (one.id || !found.landed)) {
      if (found.offset > (one.acknowledged ?? 0)) {
        this.#failures = 0;
      }
      Object.assign(one, { id, acknowledged: found.offset });
      return found;
    }
    signal.throwIfAborted();
    one.id = await tus.create(join(this.folder, one.path), one.file.size, this.#parcel.conflict);
    remember(one.key, { id: one.id, folder: this.folder, title: this.title, isFolder: Boolean(this.#parcel.root) });
    if (this.state === "cancelled") {
      this.#release();
    }
    return { offset: 0, landed: false };
  }

  #form() {
    const form = new FormData();
    form.append("path", this.folder);
    form.append("conflict", this.#parcel.conflict);
    for (const folder of this.#parcel.folders) {
      form.append("folders", folder);
    }
    for (const { id } of this.#resumable) {
      form.append("uploads", id);
    }
    for (const { path, file } of this.#formFiles) {
      form.append("file", file, path);
    }
    return form;
  }

  /** A browser reports a file that has changed or gone as a network error. */
  async #checkReadable() {
    for (const { path, file } of this.files) {
      try {
        await file.slice(0, 1).arrayBuffer();
      } catch {
        throw new Refusal(t("unreadable", path));
      }
    }
  }

  #release() {
    for (const one of this.#resumable) {
      const id = one.id ?? recall(one.key)?.id;
      if (id) {
        tus.terminate(id);
      }
      forget(one.key);
      one.id = undefined;
    }
  }

  #progress(sent, signal, state = "sending") {
    if (!signal.aborted) {
      this.sent = sent;
      this.#become(state);
    }
  }

  #become(state) {
    this.state = state;
    this.#onChange(this);
  }
}

/** Waits, but no longer than until the network is back. */
function rest(seconds, signal) {
  return new Promise((resolve, reject) => {
    const over = AbortSignal.any([signal, AbortSignal.timeout(seconds * 1000)]);
    over.addEventListener("abort", () => (signal.aborted ? reject(signal.reason) : resolve()));
    addEventListener("online", resolve, { signal: over });
  });
}
