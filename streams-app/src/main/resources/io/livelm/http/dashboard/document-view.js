// The view of one document.
import { corrector } from "./corrector.js";
import { documentCharts } from "./document-charts.js";
import { el, fill, mount, onceAFrame, refill, tile } from "./dom.js";
import { follow } from "./feed.js";
import * as format from "./format.js";
import { inspect } from "./inspector.js";
import { showKey } from "./key.js";
import { badges, documentName } from "./labels.js";
import { Survey } from "./survey.js";
import { Transcript } from "./transcript.js";
import { TranscriptView } from "./transcript-view.js";
import { typingBox } from "./typing-box.js";

const MAX_WORDS = 100_000;

function tiles(summary) {
  const size = summary.tokens + summary.oovs;
  const on = (kind) => summary.alerts.some((alert) => alert.endsWith(kind));
  return [
    tile("Perplexity", format.perplexity(summary.perplexity), "over the whole document"),
    tile("Static n-gram", format.perplexity(summary.staticPerplexity), "without adapting"),
    tile("Gain", format.percent(format.gain(summary)), "lower than static"),
    tile("Recent perplexity", format.perplexity(summary.recentPerplexity), "last few hundred words", on("PERPLEXITY")),
    tile("Unknown words", format.finePercent(summary.recentOovRate), "last few hundred words", on("OOV_RATE")),
    tile("Words", format.count(size), "with sentence ends"),
  ];
}

function gapNote({ words, partial, origin }, summary) {
  const missing = words.length + partial.length === 0 && summary ? summary.tokens + summary.oovs : origin;
  if (missing === 0) return "";
  return (
    `The first ${format.plural(missing, "word")} cannot be shown: the scores topic no longer has them, ` +
    "or they lie too far back in it."
  );
}

/** `wanted` is the position of the word to select at first, or NaN. */
export function showDocument(main, id, wanted, signal) {
  document.title = `${documentName(id)} · livelm`;
  const refs = mount(main, "document");
  showKey(refs.key);
  fill(refs.name, el("bdi", documentName(id)));

  const transcript = new Transcript();
  const receive = follow(id, transcript, { limit: MAX_WORDS, onSummary }, signal);
  const { edit, undo, selected } = corrector(refs.corrector, {
    id,
    transcript,
    selection: () => view.selected,
    onAnswer: receive,
    onDone: () => refs.transcript.focus({ preventScroll: true }),
  });
  const onSelect = () => {
    selected();
    explain();
  };
  const view = new TranscriptView(refs.transcript, transcript, { onSelect, onEdit: edit, onUndo: undo }, signal);
  refs.previousRepair.onclick = () => view.selectRepair(-1);
  refs.nextRepair.onclick = () => view.selectRepair(1);
  refs.follow.onclick = () => view.follow();
  const drawCharts = documentCharts(refs, (position) => view.select(position - transcript.origin), signal);
  const survey = new Survey(transcript, surveyed, signal);
  const explain = inspect(refs, { transcript, survey, selection: () => view.selected }, signal);

  const typed = new Transcript();
  new TranscriptView(refs.typed, typed, {}, signal);
  let typing = false;
  const box = typingBox(refs.box, typed, () => typing && survey.passageUpTo(transcript.words.length), signal);
  box.text.onfocus = () => {
    typing = true;
    box.rescore();
  };

  function surveyed() {
    drawCharts(transcript, survey);
    explain();
  }

  function showPresence(present) {
    refs.absent.hidden = present;
    refs.present.hidden = !present;
  }

  function onSummary(summary) {
    survey.openDocument = summary && !summary.closed ? id : null;
    showPresence(summary !== null || transcript.partial.length > 0);
    refs.absent.textContent =
      "There is no such document: it has not begun, has expired, or was erased. Its words will appear here if it begins.";
    refill(refs.badges, summary && [...badges(summary), el("span.muted", `Last active ${format.ago(summary.timestamp)}`)]);
    refill(refs.tiles, summary && tiles(summary));
    refs.tiles.hidden = !summary;
    refs.gap.textContent = gapNote(transcript, summary);
    refs.gap.hidden = !refs.gap.textContent;
    if (transcript.words.length === 0) {
      surveyed();
      box.rescore();
    }
    if (summary) survey.hurry();
    if (wanted >= transcript.origin) view.select(wanted - transcript.origin);
    wanted = NaN;
  }

  const countRepairs = onceAFrame(() => {
    const count = transcript.repairs().length;
    refs.repairs.hidden = count === 0;
    refill(refs.repairCount, format.plural(count, "repair"));
  });
  transcript.onChange(() => {
    countRepairs();
    refs.transcript.classList.toggle("editable", !transcript.closed);
    if (transcript.words.length + transcript.partial.length > 0) showPresence(true);
  });
}
