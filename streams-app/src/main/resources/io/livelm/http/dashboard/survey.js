// Has the service score a transcript once more, for what answers do not hold: the blend's weights
// along it, and its memory every few words, from which any word can then be explained exactly.
import { get, post, repeat } from "./api.js";

export class Survey {
  /** The model's id and components, and the limits on a request. Null until it is known. */
  model = null;
  /** {weights, memory} for each `model.step` words, as far as the survey has come. */
  steps = [];
  /** The id of the document while it is open, so that its profile and hints are used. */
  openDocument = null;
  /** Where there is no document, the hints that were typed. */
  hints = [];

  #transcript;
  #covered = 0;
  #changedFrom = Infinity;

  /** Calls `onProgress` whenever it has come further. */
  constructor(transcript, onProgress, signal) {
    this.#transcript = transcript;
    transcript.onChange((from) => {
      this.#changedFrom = Math.min(this.#changedFrom, from);
      if (from < this.#covered) {
        this.#covered = from - (from % this.model.step);
        this.steps.length = this.#covered / this.model.step;
      }
    });
    this.hurry = repeat(signal, 2000, async () => {
      if (!this.model) this.model = await get("model");
      else if (this.#covered === transcript.words.length) return;
      await this.#advance();
      if (signal.aborted) return;
      onProgress();
      if (transcript.words.length - this.#covered > this.model.maxWords / 8) this.hurry();
    });
  }

  async #advance() {
    const from = this.#lastStop(this.#covered);
    const to = Math.min(from + this.model.maxWords, this.#transcript.words.length);
    if (from === to) return;
    this.#changedFrom = Infinity;
    const steps = await post("steps", this.#between(from, to));
    if (this.#changedFrom < to) return;
    this.steps.splice(from / this.model.step, Infinity, ...steps);
    this.#covered = to;
  }

  /** A request for the words before index `end`, the last one included. Null if it is too soon. */
  passageUpTo(end) {
    if (!this.model) return null;
    const from = this.#lastStop(Math.min(this.#covered, Math.max(0, end - 1)));
    return end - from > this.model.maxWords ? null : this.#between(from, end);
  }

  #lastStop(index) {
    return index - (index % this.model.step);
  }

  #between(from, to) {
    const { words, origin } = this.#transcript;
    const text = (start, end) => words.slice(start, end).map(({ word }) => word);
    return {
      ...this.openDocument,
      hints: this.hints,
      position: origin + from,
      before: text(Math.max(0, from - this.model.reach), from),
      memory: this.steps[from / this.model.step - 1]?.memory ?? [],
      words: text(from, to),
    };
  }
}
