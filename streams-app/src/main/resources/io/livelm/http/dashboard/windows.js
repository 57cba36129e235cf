// Figures and chart data from the records of the windows topic.

/** A window's last words are written a moment after it ends. */
const SETTLING = 2000;
const SHORTEST_CHART = 120_000;

/** The windows of the last minute as one. Log probabilities add up; perplexities would not. */
export function lastMinute({ windows, now }) {
  const recent = windows.filter(({ end }) => end > now - 60_000);
  const sum = (field) => recent.reduce((total, window) => total + window[field], 0);
  const perplexity = (field) => (sum("tokens") === 0 ? null : 10 ** (-sum(field) / sum("tokens")));
  return {
    perplexity: perplexity("logProb"),
    staticPerplexity: perplexity("staticLogProb"),
    oovRate: sum("oovs") / sum("words"),
    cacheHitRate: sum("cacheHits") / sum("words"),
  };
}

/** A column for each figure. A window without a record had no words; one still open has no rate. */
export function timeline({ windows, now, period }) {
  const length = windows.length === 0 ? Infinity : windows[0].end - windows[0].start;
  const byStart = new Map(windows.map((window) => [window.start, window]));
  const starts = [];
  if (windows.length > 0) {
    const first = Math.max(now - period, Math.min(windows[0].start, now - SHORTEST_CHART));
    for (let start = Math.ceil(first / length) * length; start <= now; start += length) starts.push(start);
  }
  const column = (field) => starts.map((start) => byStart.get(start)?.[field] ?? null);
  return {
    seconds: starts.map((start) => start / 1000),
    perplexity: column("perplexity"),
    staticPerplexity: column("staticPerplexity"),
    rate: column("words").map((words, i) => (starts[i] + length + SETTLING > now ? null : (1000 * words) / length)),
  };
}
