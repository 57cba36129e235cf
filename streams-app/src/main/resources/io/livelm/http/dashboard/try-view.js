// The view for trying the model on typed text.
import { get, repeat } from "./api.js";
import { mount } from "./dom.js";
import { inspect } from "./inspector.js";
import { showKey } from "./key.js";
import { Survey } from "./survey.js";
import { Transcript } from "./transcript.js";
import { TranscriptView } from "./transcript-view.js";
import { typingBox } from "./typing-box.js";

const EXAMPLE =
  "Today we are opening a factory in Kirkenes to make solar panels. " +
  "The people of Kirkenes have waited years for these jobs. " +
  "And the solar panels from the factory in ";

const MISHEARD = "Doctor oh conk woe is opening a factory to make solar panels for Monroe. ";
const HINTS = "Okonkwo = oh conk woe, Monro";

/** As in a HINTS event, a comma between digits does not end a hint. */
const split = (text) => text.split(/[\n;，；、]|(?<!\d),|,(?!\d)/).filter((hint) => hint.trim());

export function showTry(main, signal) {
  document.title = "Try it · livelm";
  const refs = mount(main, "try");
  showKey(refs.key);
  const transcript = new Transcript();
  const view = new TranscriptView(refs.transcript, transcript, { onSelect: () => explain() }, signal);
  const survey = new Survey(transcript, () => explain(), signal);
  const explain = inspect(refs, { transcript, survey, selection: () => view.selected }, signal);
  transcript.onChange(() => explain());

  const context = () => ({ hints: (survey.hints = split(refs.hints.value)), repair: true });
  const { text, rescore } = typingBox(refs.box, transcript, context, signal);
  refs.hints.oninput = rescore;
  const example = (words, hints) => () => {
    text.value = words;
    refs.hints.value = hints;
    text.focus();
    rescore();
  };
  refs.example.onclick = example(EXAMPLE, "");
  refs.repairExample.onclick = example(MISHEARD, HINTS);
  repeat(signal, Infinity, async () => {
    refs.repairOff.hidden = (await get("model")).repairs;
  });
  text.focus();
}
