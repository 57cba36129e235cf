// A box whose text is scored as it is typed, with suggestions for the next word.
import { post, repeat } from "./api.js";
import { el, fill, mount } from "./dom.js";
import * as format from "./format.js";
import { unpack } from "./words.js";

/**
 * Puts the scores in `transcript`. `context` gives the passage that the text follows, or null if
 * that is not ready. Returns the box, and a function that scores its text again.
 */
export function typingBox(parent, transcript, context, signal) {
  const { text, suggestions } = mount(parent, "typing-box");

  function suggestion({ word, logProb }, typed, prefix) {
    const button = el("button", { type: "button" }, el("bdi", word), el("span.muted", format.chance(10 ** logProb)));
    button.onclick = () => {
      if (text.value !== typed) return;
      const kept = prefix ? typed.slice(0, Math.max(0, typed.length - prefix.length)) : typed.replace(/\S$/, "$& ");
      text.value = `${kept}${word} `;
      text.focus();
      rescore();
    };
    return button;
  }

  const rescore = repeat(signal, Infinity, async () => {
    const passage = context();
    if (!passage) return;
    const typed = text.value;
    const { words, repairs, prefix, next } = await post("typed", { ...passage, text: typed });
    transcript.replace([{ kind: "FINAL", segment: 0, words: words.map(unpack), repairs }]);
    const label = next.length === 0 ? "No known word begins so." : prefix ? "Completions" : "Likely next";
    fill(suggestions, el("span.muted", label), next.map((each) => suggestion(each, typed, prefix)));
  });
  text.oninput = rescore;
  return { text, rescore };
}
