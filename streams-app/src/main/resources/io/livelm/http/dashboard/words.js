// How a scored word looks. A word is {word, logProb, staticLogProb, oov}.
import { el } from "./dom.js";
import * as format from "./format.js";

export const END = "</s>";

/** A word is one shade darker below each of these log10 probabilities. */
const SHADES = [-2, -3, -4, -5];

/** A word counts as learned if it is ten times as likely as by the static model, and this likely. */
const LEARNED = -4;

/** What a token is called where it stands alone. */
export const spoken = (token) => (token === END ? "(sentence end)" : token);

/** The space before a word, and its text. A sentence end is a full stop unless it follows one. */
function written({ word }, previous) {
  if (word !== END) return [" ", word];
  return /^\p{P}+$/u.test(previous?.word ?? "") ? [" ", "¶"] : ["", "."];
}

export function plainText(words) {
  return words.map((word, i) => written(word, words[i - 1]).join("")).join("");
}

/** The same text as `plainText`, with an element for each word. */
export function markedText(words) {
  return words.flatMap((word, i) => {
    const [space, text] = written(word, words[i - 1]);
    const title = `${format.chance(10 ** word.logProb)}; static ${format.chance(10 ** word.staticLogProb)}`;
    const element = el(`span.w.s${SHADES.filter((bound) => word.logProb < bound).length}`, { title }, text);
    element.classList.toggle("oov", word.oov);
    element.classList.toggle("learned", word.logProb - word.staticLogProb >= 1 && word.logProb >= LEARNED);
    return [space, element];
  });
}

/** The perplexity of the known words and sentence ends among `words`, under one of their scores. */
export function perplexityOf(words, score) {
  const known = words.filter((word) => !word.oov);
  const sum = known.reduce((total, word) => total + word[score], 0);
  return known.length === 0 ? null : 10 ** (-sum / known.length);
}
