// The overview's example: the last few lines of one document, as they are spoken, and its latest repairs.
import { url } from "./api.js";
import { el, fill, onceAFrame, refill } from "./dom.js";
import { follow } from "./feed.js";
import * as format from "./format.js";
import { documentLink } from "./labels.js";
import { described } from "./repairs.js";
import { Transcript } from "./transcript.js";
import { markedText } from "./words.js";

const LIMIT = 80;

/** So many repairs are listed, and so many words are loaded to find them. */
const REPAIRS = 3;
const SEARCHED = 1000;

/** A document that has been silent this long gives way to another. */
const SILENCE = 30_000;

function showNothing(heading, excerpt) {
  const command = `curl -d 'Good morning, everyone.' '${url("v1/documents/first/events")}'`;
  refill(heading, el("h2", "Nothing has been said yet"));
  refill(excerpt, el("p.empty", "Words appear here as they arrive. To send some:", el("code", command)));
}

function comparison(summary) {
  if (summary.perplexity == null) return null;
  const [adaptive, fixed] = [summary.perplexity, summary.staticPerplexity].map(format.perplexity);
  return el("p", "Perplexity ", el("b", adaptive), `, against ${fixed} without learning`);
}

/** Returns the function to offer a document to. It takes one only if its own has gone quiet. */
export function featured(heading, excerpt, repairs, signal) {
  let current = null;
  let following = new AbortController();
  signal.addEventListener("abort", () => following.abort());

  function listRepairs(latest) {
    repairs.hidden = latest.length === 0;
    refill(repairs, el("h3", "Latest repairs"), el("ul", latest.map((repair) => el("li", described(repair)))));
  }

  function show(summary) {
    const transcript = new Transcript();
    const mine = following.signal;
    // Words are dropped seldom and many at once, since that moves every line break.
    let start = 0;
    const draw = onceAFrame(() => {
      if (mine.aborted) return;
      const { words, partial } = transcript;
      if (words.length < start || words.length > start + 8 * LIMIT) start = Math.max(0, words.length - LIMIT);
      fill(excerpt, el("p", { dir: "auto" }, markedText(words.slice(start)), el("span.partial", markedText(partial))));
      listRepairs(transcript.repairs().slice(-REPAIRS).reverse());
    });
    transcript.onChange(draw);
    const onSummary = (latest) => {
      current = latest;
      refill(heading, latest && [el("h2", latest.closed ? "Latest: " : "Live: ", documentLink(latest)), comparison(latest)]);
    };
    onSummary(summary);
    fill(excerpt);
    follow({ document: summary.document, user: summary.user }, transcript, { limit: SEARCHED, onSummary }, mine);
  }

  return (offer) => {
    const same = offer && current && offer.document === current.document && offer.user === current.user;
    const lively = current && !current.closed && current.alerts.length === 0 && Date.now() - current.timestamp < SILENCE;
    if (same || (offer && lively)) return;
    following.abort();
    following = new AbortController();
    current = null;
    listRepairs([]);
    if (offer) show(offer);
    else showNothing(heading, excerpt);
  };
}
