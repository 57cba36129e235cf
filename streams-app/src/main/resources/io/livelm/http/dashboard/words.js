// How a scored word looks. A word is {word, logProb, staticLogProb, oov, errorProbability}, with the
// marks that repairs.js gives it.
import { el } from "./dom.js";
import * as format from "./format.js";
import { heard, reason } from "./repairs.js";

export const END = "</s>";

/** A word is one shade darker below each of these log10 probabilities. */
const SHADES = [-2, -3, -4, -5];

/** Or, if the reader chooses, from each of these chances that it is wrong. */
const DOUBTS = [0.1, 0.25, 0.5, 0.75];

/** A word counts as learned if it is ten times as likely as by the static model, and this likely. */
const LEARNED = -4;

/** What a token is called where it stands alone. */
export const spoken = (token) => (token === END ? "(sentence end)" : token);

/** The space before a word, and its text. A sentence end is a full stop unless it follows one. */
function written({ word, spelling }, previous) {
  if (word !== END) return [" ", spelling ?? word];
  return /^\p{P}+$/u.test(previous?.word ?? "") ? [" ", "¶"] : ["", "."];
}

export const unpack = ([word, logProb, staticLogProb, oov, errorProbability]) =>
  ({ word, logProb, staticLogProb, oov, errorProbability });

const endsCorrection = (word, next) => word.corrected && !next?.corrected;

/** What `markedText` shows, as a string. */
export function plainText(words) {
  const plain = (word, i) => {
    const [space, text] = written(word, words[i - 1]);
    if (!word.repairs && !word.corrected) return space + text;
    const before = word.opens?.map(({ from }) => `${from} → `).join("") ?? "";
    const after = word.closes?.map((repair) => ` ${reason(repair)}`).join("") ?? "";
    return space + before + text + after + (endsCorrection(word, words[i + 1]) ? " corrected" : "");
  };
  return words.map(plain).join("");
}

function wordElement(word, text) {
  const { logProb, staticLogProb, errorProbability } = word;
  const doubt = errorProbability ? `; ${format.share(errorProbability)} likely to be wrong` : "";
  const title = `${format.chance(10 ** logProb)}; static ${format.chance(10 ** staticLogProb)}${doubt}`;
  const surprise = SHADES.filter((bound) => logProb < bound).length;
  const element = el(`span.w.s${surprise}.e${DOUBTS.filter((bound) => errorProbability >= bound).length}`, { title }, text);
  element.classList.toggle("oov", word.oov);
  element.classList.toggle("learned", !word.repairs && logProb - staticLogProb >= 1 && logProb >= LEARNED);
  element.classList.toggle("repaired", Boolean(word.repairs));
  element.classList.toggle("corrected", Boolean(word.corrected));
  return element;
}

/** The keyboard undoes with a key, so that Tab need not pass a button for every repair. */
function note(repair, nth) {
  const attributes = { type: "button", tabindex: -1, "data-nth": nth, "aria-label": `Undo the repair of “${repair.from}”` };
  return [" ", el("span.why", reason(repair), el("button.undo", attributes))];
}

/** An element of class `w` for each word from index `from` on, with each repair shown around its words. */
export function markedText(words, from = 0) {
  return words.flatMap((word, i) => {
    if (i < from) return [];
    const [space, text] = written(word, words[i - 1]);
    return [
      space,
      ...(word.opens?.map(heard) ?? []),
      wordElement(word, text),
      ...(word.closes?.flatMap(note) ?? []),
      ...(endsCorrection(word, words[i + 1]) ? [" ", el("span.why", "corrected")] : []),
    ];
  });
}

/** The perplexity of the known words and sentence ends among `words`, under one of their scores. */
export function perplexityOf(words, score) {
  const known = words.filter((word) => !word.oov);
  const sum = known.reduce((total, word) => total + word[score], 0);
  return known.length === 0 ? null : 10 ** (-sum / known.length);
}
