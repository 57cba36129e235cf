// Lets a person correct a word of a document, or undo a repair. Either sends a CORRECTION of its segment.
import { post, request, url } from "./api.js";
import { el, fill, mount } from "./dom.js";
import { END, spoken } from "./words.js";

const CLOSED = "This document has closed, so it can no longer be corrected.";
const CHANGED = "These words have changed in the meantime. Select the word again.";

/** The service's refusals that a person can meet, and how the page says them. */
const REFUSALS = [
  [/too far back/, "That is too far back to correct. A correction reaches about the last 1,000 words."],
  [/there is no final/, CLOSED],
];

/** Without repair, answers have no text, so it is put together from the words. */
function textOf({ text, words }) {
  const tokens = words.map(({ word }) => (word === END ? "\n" : word));
  return text ?? tokens.join(" ").replace(/ ?\n ?/g, "\n").trim();
}

/** Where the word at `index` of a segment stands in its text: all of the repair, if it is part of one. */
async function placeOf(segment, index) {
  const text = textOf(segment);
  const [repair] = segment.words[index].repairs ?? [];
  if (repair) return { start: repair.start, end: repair.start + repair.to.length };
  const token = (await post("tokens", { text }))[index];
  return token?.word === segment.words[index].word ? token : { start: text.length, end: text.length };
}

async function sendCorrection(id, segment, text) {
  const address = url(`v1/documents/${encodeURIComponent(id.document)}/events`, { user: id.user, wait: true });
  const { ok, body } = await request(address, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify({ kind: "CORRECTION", segment, text }),
  }).catch((error) => {
    throw new Error(`${error.message} The correction may not have arrived.`);
  });
  if (ok) return body;
  throw new Error(REFUSALS.find(([pattern]) => pattern.test(body.error))?.[1] ?? `The service says: ${body.error}.`);
}

/**
 * `onAnswer` gets the answer to each correction, and `onDone` is called when the keyboard should go
 * back to the transcript. Returns what a transcript view calls.
 */
export function corrector(parent, { id, transcript, selection, onAnswer, onDone }) {
  const refs = mount(parent, "corrector");
  /** The segment in the form, as it was when that opened. */
  let editing = null;
  let sending = false;

  function say(message, refused = false) {
    fill(refs.outcome, message);
    refs.outcome.classList.toggle("refused", refused);
  }

  function close() {
    editing = null;
    refs.text.value = "";
    refresh();
  }

  function refresh() {
    const word = transcript.words[selection()];
    refs.form.hidden = !editing;
    refs.actions.hidden = Boolean(editing);
    refs.prompt.hidden = Boolean(word);
    refs.correct.hidden = !word;
    refs.undo.hidden = !word?.repairs;
    fill(refs.word, word && `“${word.spelling ?? spoken(word.word)}”`);
  }

  async function send(segment, text, success) {
    if (sending) return;
    sending = true;
    say("Sending…");
    try {
      if (transcript.closed) throw new Error(CLOSED);
      const now = transcript.segment(segment.number);
      if (!now || textOf(now) !== textOf(segment)) throw new Error(CHANGED);
      onAnswer(await sendCorrection(id, segment.number, text));
      say(success);
      if (editing?.number === segment.number) close();
      onDone();
    } catch (error) {
      say(error.message, true);
    } finally {
      sending = false;
    }
  }

  async function edit(index) {
    if (transcript.closed) return say(CLOSED, true);
    const segment = transcript.segmentAt(index);
    try {
      const { start, end } = await placeOf(segment, index - segment.start);
      editing = segment;
      say(null);
      refresh();
      refs.text.value = textOf(segment);
      refs.text.setSelectionRange(start, end);
      refs.text.focus();
    } catch (error) {
      say(error.message, true);
    }
  }

  function undo(index, repair = transcript.words[index].repairs?.[0]) {
    if (!repair) return;
    const segment = transcript.segmentAt(index);
    const text = segment.text.slice(0, repair.start) + repair.from + segment.text.slice(repair.start + repair.to.length);
    send(segment, text, ["Undone: it is “", el("bdi", repair.from), "” again."]);
  }

  function cancel() {
    close();
    say(null);
    onDone();
  }

  function save() {
    if (refs.text.value === textOf(editing)) cancel();
    else send(editing, refs.text.value, "Corrected.");
  }

  refs.correct.onclick = () => edit(selection());
  refs.undo.onclick = () => undo(selection());
  refs.save.onclick = save;
  refs.cancel.onclick = cancel;
  refs.text.onkeydown = (event) => {
    const action = { Enter: save, Escape: cancel }[event.key];
    if (!action || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    action();
  };
  transcript.onChange(() => {
    if (transcript.words.length > 0) return refresh();
    say(null);
    close();
  });

  function selected() {
    if (!sending && !editing) say(null);
    refresh();
  }
  return { edit, undo, selected };
}
