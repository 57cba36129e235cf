// What the page says of a repair, and how a segment's words keep track of theirs.
// A repair is {from, to, probability, source, start, first, last}, as PlacedRepair.java has it.
import { el } from "./dom.js";
import * as format from "./format.js";

const SOURCES = {
  hint: "from a hint",
  correction: "from a correction",
  document: "said earlier",
  profile: "from earlier documents",
};

export const reason = ({ source, probability }) =>
  `${SOURCES[source] ?? source}, ${format.percent(Math.min(probability, 0.99))} sure`;

export const heard = ({ from }) => el("span.heard", el("del", el("bdi", from)), " → ");

/** The whole repair on one line. */
export const described = (repair) => [heard(repair), el("b", el("bdi", repair.to)), " ", el("span.why", reason(repair))];

/**
 * A segment's words, those that were repaired with their `repairs`. The first of a repair `opens` it
 * and the last `closes` it. `spelling` is the word as the repair wrote it.
 */
export function withRepairs(words, repairs) {
  const marked = [...words];
  for (const repair of repairs) {
    const spellings = repair.to.split(" ");
    for (let i = repair.first; i <= repair.last; i++) {
      const word = (marked[i] = { repairs: [], opens: [], closes: [], ...marked[i] });
      word.repairs.push(repair);
      if (i === repair.first) word.opens.push(repair);
      if (i === repair.last) word.closes.push(repair);
      word.spelling ??= spellings.find((each) => each.toLowerCase() === word.word.toLowerCase());
    }
  }
  return marked;
}

/** How many items two lists or strings have in common at their start, and at their end. */
function common(a, b) {
  const most = Math.min(a.length, b.length);
  let [head, tail] = [0, 0];
  while (head < most && a[head] === b[head]) head++;
  while (tail < most && a.at(-1 - tail) === b.at(-1 - tail)) tail++;
  return { head, tail };
}

/**
 * A segment's {words, repairs} once a correction has replaced it. Repairs before and after what
 * changed still stand, and the words that changed are `corrected`.
 */
export function corrected(old, next) {
  const tokens = ({ words }) => words.map(({ word }) => word);
  const [before, after] = [old.words.length, next.words.length];
  const shared = common(tokens(old), tokens(next));
  const head = shared.head;
  const tail = Math.min(shared.tail, before - head, after - head);
  const shift = after - before;
  const letters = common(old.text ?? "", next.text ?? "");

  const repairs = old.repairs.flatMap((repair) => {
    const { to, start, first, last } = repair;
    if (last < head && start + to.length <= letters.head) return [repair];
    if (first < before - tail || start < old.text.length - letters.tail) return [];
    return [{ ...repair, start: start + next.text.length - old.text.length, first: first + shift, last: last + shift }];
  });
  const words = next.words.map((word, i) => {
    const same = i < head ? old.words[i] : i >= after - tail ? old.words[i - shift] : null;
    return !same || same.corrected ? { ...word, corrected: true } : word;
  });
  return { words, repairs };
}
