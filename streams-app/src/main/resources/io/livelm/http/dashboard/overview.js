// The view of the whole service.
import { get, repeat } from "./api.js";
import { PERPLEXITY_SERIES, chart } from "./chart.js";
import { documentTable } from "./document-table.js";
import { el, mount, refill, tile } from "./dom.js";
import { featured } from "./featured.js";
import * as format from "./format.js";
import { showKey } from "./key.js";
import { alertName, documentLink } from "./labels.js";
import { lastMinute, timeline } from "./windows.js";

const RATE_SERIES = [{ label: "Words a second", color: "--accent" }];

const ALERT_STATES = {
  RAISED: ["span.badge.bad", "Raised"],
  RECOVERED: ["span.badge.good", "Recovered"],
  CLOSED: ["span.badge", "Closed"],
};

function entry(headline, time, detail) {
  return el("li", el("div", headline), el("span.muted", format.clock(time)), el("span.muted", detail));
}

const ALERT_VALUES = {
  HIGH_OOV_RATE: format.finePercent,
  REPETITION: (words) => format.plural(words ?? 0, "word"),
};

function alertEntry(alert) {
  const value = ALERT_VALUES[alert.kind] ?? format.perplexity;
  return entry(
    [el(...(ALERT_STATES[alert.state] ?? ["span.badge", "Changed"])), documentLink(alert, alert.position)],
    alert.timestamp,
    `${alertName(alert.kind)}: ${value(alert.value)} at word ${format.count(alert.position)}; the limit is ${value(alert.threshold)}`,
  );
}

function showLog(list, entries, none) {
  refill(list, entries.length > 0 ? entries : el("li.empty", none));
}

function tiles(activity, list) {
  const minute = activity ? lastMinute(activity) : {};
  const rate = activity && (timeline(activity).rate.findLast((each) => each !== null) ?? 0);
  return [
    tile("Alerts on", format.count(list?.alerting), `of ${format.plural(list?.open, "open document")}`, list?.alerting > 0),
    tile("Throughput", format.brief(rate), "words a second"),
    tile("Lag", format.brief(activity?.lag), "events, on this instance"),
    tile("Perplexity", format.perplexity(minute.perplexity), "in the last minute"),
    tile("Gain", format.percent(format.gain(minute)), "lower than static"),
    tile("Unknown words", format.finePercent(minute.oovRate), minute.cacheHitRate ? `and ${format.percent(minute.cacheHitRate)} cache hits` : "in the last minute"),
  ];
}

export function showOverview(main, signal) {
  document.title = "livelm";
  const refs = mount(main, "overview");
  showKey(refs.key);
  let activity = null;
  let list = null;
  const showTiles = () => refill(refs.tiles, tiles(activity, list));
  showTiles();

  const offer = featured(refs.featuredHeading, refs.excerpt, refs.latestRepairs, signal);
  const onList = (latest) => {
    list = latest;
    offer(list.featured);
    showTiles();
  };
  documentTable(refs.documents, onList, signal);

  const common = { time: true, empty: "No words in the last 15 minutes." };
  const perplexity = chart(refs.perplexity, { ...common, scale: "log", value: format.perplexity }, signal);
  const throughput = chart(refs.throughput, { ...common, scale: "linear", value: format.brief }, signal);
  repeat(signal, 2000, async () => {
    activity = await get("activity");
    const columns = timeline(activity);
    perplexity(columns.seconds, [columns.perplexity, columns.staticPerplexity], PERPLEXITY_SERIES);
    throughput(columns.seconds, [columns.rate], RATE_SERIES);
    showTiles();
    const calm = activity.hasThresholds ? "No alerts." : "This model raises none: it has seen too little dev text.";
    showLog(refs.alerts, activity.alerts.map(alertEntry), calm);
    const letters = activity.deadLetters.map(({ reason, timestamp, source }) => entry(reason, timestamp, source));
    showLog(refs.deadLetters, letters, "Nothing has been refused.");
  });
}
