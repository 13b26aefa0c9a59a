/** The recent speed of a transfer. */
export class Pace {
  static #WINDOW_MILLIS = 5000;
  static #LEAST_MILLIS = 500;
  #samples = [];

  /** Takes note of the bytes sent so far. Returns bytes a second, or 0 while that is unknown. */
  measure(bytes) {
    const now = performance.now();
    if (bytes < this.#samples.at(-1)?.bytes) {
      this.reset();
    }
    this.#samples.push({ now, bytes });
    while (this.#samples.length > 2 && now - this.#samples[0].now > Pace.#WINDOW_MILLIS) {
      this.#samples.shift();
    }
    const [first] = this.#samples;
    return now - first.now < Pace.#LEAST_MILLIS ? 0 : ((bytes - first.bytes) * 1000) / (now - first.now);
  }

  reset() {
    this.#samples = [];
  }
}
