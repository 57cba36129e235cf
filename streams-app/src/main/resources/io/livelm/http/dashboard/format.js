// Numbers and names as the page writes them. What is not known is a dash.

const NONE = "–";

function number(options, scale = 1, unit = "") {
  const format = new Intl.NumberFormat("en", options);
  return (value) => (Number.isFinite(value) ? format.format(value * scale) + unit : NONE);
}

export const count = number({ maximumFractionDigits: 0 });
export const brief = number({ notation: "compact", maximumSignificantDigits: 3 });
export const percent = number({ maximumFractionDigits: 0 }, 100, "%");
export const finePercent = number({ minimumFractionDigits: 1, maximumFractionDigits: 1 }, 100, "%");
export const logProb = number({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
const tenths = number({ minimumFractionDigits: 1, maximumFractionDigits: 1 });
const rounded = number({ maximumSignificantDigits: 2 });

/** A part of a whole. One that is small is not rounded to nothing. */
export const share = (value) => (value > 0 && value < 0.005 ? "<1%" : percent(value));

export function perplexity(value) {
  if (value >= 1e6) return large(value);
  return value < 1000 ? tenths(value) : count(value);
}

export function large(value) {
  if (value >= 1e15) return "over 1,000T";
  return value >= 1e5 ? brief(Number(value.toPrecision(2))) : rounded(value);
}

export function chance(probability) {
  if (probability === 0) return "0";
  if (probability >= 0.01) return `${rounded(100 * probability)}%`;
  return `1 in ${large(1 / probability)}`;
}

export const plural = (n, noun) => `${count(n)} ${noun}${n === 1 ? "" : "s"}`;

/** The share by which adapting has lowered the perplexity. */
export function gain({ perplexity, staticPerplexity }) {
  return perplexity == null ? null : 1 - perplexity / staticPerplexity;
}

export function clock(time) {
  const date = new Date(time);
  const today = date.toDateString() === new Date().toDateString();
  const day = today ? "" : `${date.toLocaleDateString("en", { month: "short", day: "numeric" })} `;
  return day + date.toLocaleTimeString("en-GB");
}

export function ago(time) {
  const seconds = (Date.now() - time) / 1000;
  if (seconds < 30) return "now";
  if (seconds < 3600) return `${count(seconds / 60)} min ago`;
  return seconds < 172800 ? `${count(seconds / 3600)} h ago` : `${count(seconds / 86400)} days ago`;
}
