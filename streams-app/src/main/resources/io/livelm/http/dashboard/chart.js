// A uPlot chart in the page's colours, with a legend that gives its values as text.
import { el, fill } from "./dom.js";
import * as format from "./format.js";
import uPlot from "./uplot.js";

const color = (variable) => () => getComputedStyle(document.body).getPropertyValue(variable);

export const PERPLEXITY_SERIES = [
  { label: "livelm", color: "--accent" },
  { label: "Static n-gram", color: "--static", dashed: true },
];

function axis(extra) {
  const font = `11px ${getComputedStyle(document.body).fontFamily}`;
  const grid = { stroke: color("--line"), width: 1 };
  return { stroke: color("--muted"), font, grid, ticks: { show: false }, ...extra };
}

function line({ label, color: variable, dashed, area }) {
  if (area) {
    return { label, fill: color(variable), stroke: color("--card"), width: 0.5, points: { show: false } };
  }
  // A value between two gaps would be invisible without a point.
  const alone = (plot, index) => {
    const values = plot.data[index];
    return [...values.keys()].filter((i) => values[i - 1] == null && values[i + 1] == null);
  };
  return {
    label,
    stroke: color(variable),
    width: dashed ? 1.5 : 2,
    dash: dashed ? [5, 4] : [],
    points: { show: false, filter: alone, fill: color(variable) },
  };
}

/** Areas are drawn from the top of the stack down, each over the one before. */
function stack(columns) {
  const sums = [];
  for (const column of columns) sums.unshift(column.map((value, i) => value + (sums[0]?.[i] ?? 0)));
  return sums;
}

const Y_SCALES = {
  linear: { range: (plot, min, max) => [0, Math.max(1, 1.15 * max)] },
  log: { distr: 3, range: (plot, min, max) => (min == null ? [10, 1000] : [min / 1.6, max * 1.6]) },
  stacked: { range: [0, 1] },
};

/** Round values for a logarithmic axis, fewer of them the more it spans. */
function logSplits(plot, index, min, max) {
  const ratio = max / min;
  const steps = ratio > 300 ? [1] : ratio > 40 ? [1, 3] : ratio > 6 ? [1, 2, 5] : [1, 1.5, 2, 3, 5, 7];
  const splits = [];
  for (let decade = 10 ** Math.floor(Math.log10(min)); decade <= max; decade *= 10) {
    splits.push(...steps.map((step) => step * decade));
  }
  return splits.filter((value) => value >= min && value <= max);
}

/**
 * Makes a chart in `parent`, and returns the function that draws `(xs, columns, series)`. `scale`
 * is a key of `Y_SCALES`; x is seconds if `time`, and else a position, which `onPick` is given.
 */
export function chart(parent, { scale, time = false, value, empty, onPick }, signal) {
  const area = el("div.plot", { role: "img" }, el("p.empty", empty));
  const legend = el("ul.legend");
  parent.className = onPick ? "chart blank pickable" : "chart blank";
  fill(parent, area, legend);
  const stacked = scale === "stacked";
  const size = () => ({ width: area.clientWidth, height: area.clientHeight });
  let plot;
  let shown = { columns: [], series: [] };

  function describe() {
    const at = plot.cursor.idx ?? shown.columns[0].findLastIndex((each) => each != null);
    const items = shown.series.map((each, i) => {
      const swatch = el(`span.swatch.${stacked ? "area" : each.dashed ? "dashed" : "solid"}`);
      swatch.style.color = `var(${each.color})`;
      return el("li", swatch, `${each.label} `, el("b", value(shown.columns[i][at])));
    });
    fill(legend, items);
    area.ariaLabel = `Chart, ending at: ${items.map((item) => item.textContent).join(", ")}`;
  }

  function create(series) {
    plot?.destroy();
    const drawn = stacked ? series.map((each) => ({ ...each, area: true })).reverse() : series;
    const xLabel = time ? (x) => new Date(1000 * x).toLocaleTimeString("en-GB") : format.count;
    const labels = (label) => (plot, splits) => splits.map(label);
    const yAxis = axis({ size: 44, values: labels(stacked ? format.percent : format.brief) });
    if (scale === "log") Object.assign(yAxis, { splits: logSplits, filter: (plot, splits) => splits });
    const options = {
      ...size(),
      padding: [8, 24, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false }, points: { show: false } },
      scales: { x: { time }, y: Y_SCALES[scale] },
      axes: [axis({ size: 24, space: 90, grid: { show: false }, values: labels(xLabel) }), yAxis],
      series: [{}, ...drawn.map(line)],
      hooks: { setCursor: [describe] },
    };
    plot = new uPlot(options, [[], ...series.map(() => [])], area);
    plot.over.onclick = (event) => onPick?.(Math.round(plot.posToVal(event.offsetX, "x")));
  }

  const resizes = new ResizeObserver(() => plot?.setSize(size()));
  resizes.observe(area);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => plot?.redraw(), { signal });
  signal.addEventListener("abort", () => {
    resizes.disconnect();
    plot?.destroy();
  });

  return (xs, columns, series) => {
    const blank = xs.length < 2 || columns[0].every((each) => each == null);
    parent.classList.toggle("blank", blank);
    if (blank) area.ariaLabel = empty;
    if (blank || signal.aborted) return;
    const sameSeries = JSON.stringify(series) === JSON.stringify(shown.series);
    shown = { columns, series };
    if (!sameSeries) create(series);
    plot.setData([xs, ...(stacked ? stack(columns) : columns)]);
    describe();
  };
}
