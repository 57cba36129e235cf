// The words of a document, put together from its answers.

const same = (a, b) => a.word === b.word && a.logProb === b.logProb;

export class Transcript {
  words = [];
  /** The words of the latest partial, which follow the others. */
  partial = [];
  /** The position of the first word. It is above 0 if earlier ones are not known. */
  origin = 0;

  #firstSegment = null;
  /** For each final, the index of its first word. */
  #starts = [];
  #closed = false;
  #listeners = [];

  /** After each change, `listener` gets the index of the first word that may differ. */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  #changed(from) {
    for (const listener of this.#listeners) listener(from);
  }

  /** Takes in an answer, and ignores one that it has had. Returns false if one was missed. */
  add({ kind, segment, position, words }) {
    const next = (this.#firstSegment ?? segment) + this.#starts.length;
    const end = this.words.length;
    if (kind === "CORRECTION") {
      this.#correct(segment, words);
    } else if (this.#closed || (segment != null && segment < next)) {
      return true;
    } else if (segment > next) {
      return false;
    } else if (kind === "PARTIAL") {
      this.partial = words;
      this.#changed(end);
    } else if (kind === "FINAL" || kind === "END") {
      if (end === 0 && position != null) this.origin = position;
      this.#firstSegment ??= segment;
      this.#starts.push(end);
      this.words.push(...words);
      this.partial = [];
      this.#closed = kind === "END";
      this.#changed(end);
    }
    return true;
  }

  #correct(segment, words) {
    const index = segment - this.#firstSegment;
    const from = this.#starts[index];
    if (from === undefined) return;
    const length = (this.#starts[index + 1] ?? this.words.length) - from;
    this.words.splice(from, length, ...words);
    for (let i = index + 1; i < this.#starts.length; i++) this.#starts[i] += words.length - length;
    this.#changed(from);
  }

  /** Starts again from these answers. Listeners hear only of what differs. */
  replace(answers) {
    const fresh = new Transcript();
    for (const answer of answers) fresh.add(answer);
    const most = fresh.origin === this.origin ? Math.min(this.words.length, fresh.words.length) : 0;
    let kept = 0;
    while (kept < most && same(this.words[kept], fresh.words[kept])) kept++;
    Object.assign(this, fresh);
    this.#firstSegment = fresh.#firstSegment;
    this.#starts = fresh.#starts;
    this.#closed = fresh.#closed;
    this.#changed(kept);
  }
}
