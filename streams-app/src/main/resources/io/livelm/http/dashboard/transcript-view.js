// Shows a transcript of any length, and lets a word be selected by pointer or keyboard.
// Only paragraphs near the viewport have an element for each word; the rest are plain text.
import { el, fill, onceAFrame } from "./dom.js";
import { END, markedText, plainText } from "./words.js";

// A paragraph ends with the first sentence that makes it this long, or else at the longest.
const SHORTEST = 70;
const LONGEST = 300;

export class TranscriptView {
  /** The index of the selected word, or null. */
  selected = null;

  #box;
  #transcript;
  #onSelect;
  #content = el("div.words");
  #partial = el("span.partial");
  #paragraphs = [];
  #byElement = new WeakMap();
  #nearby;
  #changedFrom = 0;
  #following = true;

  constructor(box, transcript, onSelect, signal) {
    this.#box = box;
    this.#transcript = transcript;
    this.#onSelect = onSelect;
    Object.assign(box, { tabIndex: 0, role: "group", ariaLabel: "Scored words. The arrow keys select one" });
    fill(box, this.#content);

    this.#nearby = new IntersectionObserver((entries) => entries.forEach((entry) => this.#moved(entry)), {
      root: box,
      rootMargin: "400px",
    });
    const resizes = new ResizeObserver(() => this.#keepUp());
    resizes.observe(this.#content);
    signal.addEventListener("abort", () => [this.#nearby, resizes].forEach((each) => each.disconnect()));

    const redraw = onceAFrame(() => this.#draw());
    transcript.onChange((from) => {
      this.#changedFrom = Math.min(this.#changedFrom, from);
      if (this.selected !== null && this.selected >= transcript.words.length) this.select(null);
      redraw();
    });
    this.#watchScrolling();
    box.onclick = ({ target }) => this.#clicked(target);
    box.onkeydown = (event) => this.#pressed(event);
  }

  /** Selects a word and brings it into sight, or selects none. */
  select(index) {
    this.#draw();
    this.#element(this.selected)?.classList.remove("selected");
    const last = this.#transcript.words.length - 1;
    this.selected = index === null || last < 0 ? null : Math.max(0, Math.min(index, last));
    if (this.selected !== null) {
      this.#following = false;
      const paragraph = this.#paragraphAt(this.selected);
      paragraph.marked = true;
      this.#write(paragraph);
      this.#element(this.selected).scrollIntoView({ block: "nearest" });
    }
    this.#onSelect(this.selected);
  }

  /** Goes to the end, and stays there as words come. */
  follow() {
    this.select(null);
    this.#following = true;
    this.#keepUp();
  }

  #keepUp() {
    if (this.#following) this.#box.scrollTop = this.#box.scrollHeight;
  }

  #watchScrolling() {
    const box = this.#box;
    let before = 0;
    box.onscroll = () => {
      if (box.scrollHeight - box.scrollTop - box.clientHeight < 8) this.#following = this.selected === null;
      else if (box.scrollTop < before) this.#following = false;
      before = box.scrollTop;
    };
  }

  #draw() {
    if (this.#changedFrom === Infinity) return;
    const { words, partial } = this.#transcript;
    const first = Math.max(0, this.#paragraphs.findLastIndex(({ start }) => start <= this.#changedFrom));
    this.#changedFrom = Infinity;
    let count = first;
    let start = this.#paragraphs[first]?.start ?? 0;
    do {
      let end = Math.min(start + SHORTEST, words.length);
      while (end < words.length && end < start + LONGEST && words[end - 1].word !== END) end++;
      this.#write(Object.assign((this.#paragraphs[count++] ??= this.#newParagraph()), { start, end }));
      start = end;
    } while (start < words.length);
    for (const { element } of this.#paragraphs.splice(count)) {
      this.#nearby.unobserve(element);
      element.remove();
    }
    fill(this.#partial, markedText(partial));
    this.#paragraphs.at(-1).element.append(this.#partial);
  }

  #newParagraph() {
    const paragraph = { element: el("p", { dir: "auto" }), marked: false };
    this.#byElement.set(paragraph.element, paragraph);
    this.#content.append(paragraph.element);
    this.#nearby.observe(paragraph.element);
    return paragraph;
  }

  /** A paragraph whose words are as they were keeps its elements, so a click on one is not lost. */
  #write(paragraph) {
    const { element, start, end, marked, written } = paragraph;
    const words = this.#transcript.words.slice(start, end);
    if (marked && written?.every((word, i) => word === words[i])) {
      const added = markedText(words.slice(Math.max(0, written.length - 1)));
      const nodes = added.slice(written.length > 0 ? 2 : 0);
      if (this.#partial.parentNode === element) this.#partial.before(...nodes);
      else element.append(...nodes);
    } else {
      const partial = this.#partial.parentNode === element && this.#partial;
      fill(element, marked ? markedText(words) : plainText(words), partial);
    }
    paragraph.written = marked ? words : null;
    if (marked && this.selected !== null) element.children[this.selected - start]?.classList.add("selected");
  }

  #moved({ target, isIntersecting }) {
    const paragraph = this.#byElement.get(target);
    if (paragraph.marked !== isIntersecting) this.#write(Object.assign(paragraph, { marked: isIntersecting }));
  }

  #paragraphAt(index) {
    return this.#paragraphs.findLast(({ start }) => start <= index);
  }

  #element(index) {
    const paragraph = index === null ? null : this.#paragraphAt(index);
    return paragraph?.element.children[index - paragraph.start];
  }

  #clicked(target) {
    const paragraph = this.#byElement.get(target.parentNode);
    if (!paragraph || !target.matches(".w")) return;
    const index = paragraph.start + [...paragraph.element.children].indexOf(target);
    this.select(index === this.selected ? null : index);
  }

  /** The first word in sight, from which the keys start unless the end is being followed. */
  #firstInSight() {
    const top = this.#box.getBoundingClientRect().top;
    return this.#paragraphs.find(({ element }) => element.getBoundingClientRect().bottom > top)?.start ?? 0;
  }

  #pressed(event) {
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    const last = this.#transcript.words.length - 1;
    const at = this.selected;
    const from = (move) => () => (at !== null ? move() : this.#following ? last : this.#firstInSight());
    const target = {
      ArrowLeft: from(() => at - 1),
      ArrowRight: from(() => at + 1),
      ArrowUp: from(() => this.#paragraphAt(Math.max(0, at - 1)).start),
      ArrowDown: from(() => this.#paragraphAt(at).end),
      Home: () => 0,
      End: () => last,
      Escape: () => null,
    }[event.key];
    if (!target) return;
    event.preventDefault();
    this.select(target());
  }
}
