// The view for trying the model on typed text.
import { mount } from "./dom.js";
import { inspect } from "./inspector.js";
import { Survey } from "./survey.js";
import { Transcript } from "./transcript.js";
import { TranscriptView } from "./transcript-view.js";
import { typingBox } from "./typing-box.js";

const EXAMPLE =
  "Today we are opening a factory in Kirkenes to make solar panels. " +
  "The people of Kirkenes have waited years for these jobs. " +
  "And the solar panels from the factory in ";

export function showTry(main, signal) {
  document.title = "Try it · livelm";
  const refs = mount(main, "try");
  mount(refs.key, "key");
  const transcript = new Transcript();
  const view = new TranscriptView(refs.transcript, transcript, () => explain(), signal);
  const survey = new Survey(transcript, () => explain(), signal);
  const explain = inspect(refs, { transcript, survey, selection: () => view.selected }, signal);
  transcript.onChange(() => explain());

  const { text, rescore } = typingBox(refs.box, transcript, () => ({}), signal);
  refs.example.onclick = () => {
    text.value = EXAMPLE;
    text.focus();
    rescore();
  };
  text.focus();
}
