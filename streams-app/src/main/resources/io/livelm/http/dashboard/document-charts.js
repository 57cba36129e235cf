// The charts of one document, along its positions.
import { PERPLEXITY_SERIES, chart } from "./chart.js";
import * as format from "./format.js";
import { componentColor, componentName } from "./labels.js";
import { perplexityOf } from "./words.js";

const POINTS = 200;
const BANDS = 48;

/** The ends of at most `most` stretches of one size, which stay in place as `length` grows. */
function stretches(length, most) {
  const size = 2 ** Math.max(0, Math.ceil(Math.log2(length / most)));
  const ends = Array.from({ length: Math.ceil(length / size) }, (_, i) => Math.min((i + 1) * size, length));
  return { size, ends };
}

function drawPerplexity(draw, note, { words, origin }) {
  const { size, ends } = stretches(words.length, POINTS);
  const window = Math.max(200, 2 * size);
  // The first few words alone would stretch the scale and tell nothing.
  const points = ends.filter((end) => end >= Math.min(20, words.length / 2));
  const column = (score) => points.map((end) => perplexityOf(words.slice(Math.max(0, end - window), end), score));
  draw(points.map((end) => origin + end), [column("logProb"), column("staticLogProb")], PERPLEXITY_SERIES);
  note.textContent = `Of the last ${format.count(window)} words. Click to go there`;
}

function drawWeights(draw, { words, origin }, { steps, model }) {
  if (!model) return;
  const names = [...new Set([...model.components, ...steps.flatMap((step) => Object.keys(step.weights))])];
  const { size, ends } = stretches(steps.length, BANDS);
  const columns = names.map((name) =>
    ends.map((end) => {
      const some = steps.slice(Math.max(0, end - size), end);
      return some.reduce((sum, step) => sum + (step.weights[name] ?? 0), 0) / some.length;
    }),
  );
  draw(
    ends.map((end) => origin + Math.min(end * model.step, words.length)),
    columns,
    names.map((name) => ({ label: componentName(name), color: componentColor(name, model.components) })),
  );
}

/** Returns the function that draws both charts. `onPick` gets the position that was clicked. */
export function documentCharts(refs, onPick, signal) {
  const common = { empty: "Too few words so far.", onPick };
  const perplexity = chart(refs.perplexity, { ...common, scale: "log", value: format.perplexity }, signal);
  const weights = chart(refs.weights, { ...common, scale: "stacked", value: format.share }, signal);
  return (transcript, survey) => {
    drawPerplexity(perplexity, refs.windowNote, transcript);
    drawWeights(weights, transcript, survey);
  };
}
