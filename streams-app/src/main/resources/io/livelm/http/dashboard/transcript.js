// The words of a document, put together from its answers.
import { corrected, withRepairs } from "./repairs.js";

const marks = ({ corrected, repairs }) => JSON.stringify([corrected, repairs]);
const plain = (word) => !word.corrected && !word.repairs;
const same = (a, b) => a.word === b.word && a.logProb === b.logProb && ((plain(a) && plain(b)) || marks(a) === marks(b));

export class Transcript {
  words = [];
  /** The words of the latest partial, which follow the others. */
  partial = [];
  /** The position of the first word. It is above 0 if earlier ones are not known. */
  origin = 0;
  closed = false;

  #firstSegment = null;
  /** For each final, {start, text, repairs}: the index of its first word, and what its answer had. */
  #finals = [];
  #listeners = [];

  /** After each change, `listener` gets the index of the first word that may differ. */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  #changed(from) {
    for (const listener of this.#listeners) listener(from);
  }

  /** Takes in an answer, and ignores one that it has had. Returns false if one was missed. */
  add({ kind, segment, position, words, text, repairs }) {
    const next = (this.#firstSegment ?? segment) + this.#finals.length;
    const end = this.words.length;
    repairs ??= [];
    if (kind === "CORRECTION") {
      this.#correct(segment, { words, text });
    } else if (this.closed || (segment != null && segment < next)) {
      return true;
    } else if (segment > next) {
      return false;
    } else if (kind === "PARTIAL") {
      this.partial = withRepairs(words, repairs);
      this.#changed(end);
    } else if (kind === "FINAL" || kind === "END") {
      if (end === 0 && position != null) this.origin = position;
      this.#firstSegment ??= segment;
      this.#finals.push({ start: end, text, repairs });
      this.words.push(...withRepairs(words, repairs));
      this.partial = [];
      this.closed = kind === "END";
      this.#changed(end);
    }
    return true;
  }

  /** The final of this number as {number, start, words, text, repairs}, if it is known. */
  segment(number) {
    const index = number - this.#firstSegment;
    const final = this.#finals[index];
    return final && { ...final, number, words: this.words.slice(final.start, this.#finals[index + 1]?.start) };
  }

  /** The final that has the word at `index`. */
  segmentAt(index) {
    return this.segment(this.#firstSegment + this.#finals.findLastIndex(({ start }) => start <= index));
  }

  /** Each repair that stands, in order, with the `index` of its first word. */
  repairs() {
    return this.#finals.flatMap(({ start, repairs }) => repairs.map((each) => ({ ...each, index: start + each.first })));
  }

  #correct(number, answer) {
    const old = this.segment(number);
    if (!old) return;
    const { words, repairs } = corrected(old, answer);
    const index = number - this.#firstSegment;
    this.#finals[index] = { start: old.start, text: answer.text, repairs };
    this.words.splice(old.start, old.words.length, ...withRepairs(words, repairs));
    for (const later of this.#finals.slice(index + 1)) later.start += words.length - old.words.length;
    this.#changed(old.start);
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
    this.#finals = fresh.#finals;
    this.#changed(kept);
  }
}
