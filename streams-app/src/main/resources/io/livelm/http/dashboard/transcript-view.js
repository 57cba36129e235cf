// Shows a transcript of any length, and lets a word be selected by pointer or keyboard.
// Only paragraphs near the viewport have an element for each word; the rest are plain text.
import { el, fill, onceAFrame } from "./dom.js";
import { END, markedText, plainText } from "./words.js";

// A paragraph ends with the first sentence that makes it this long, or else at the longest.
const SHORTEST = 70;
const LONGEST = 300;

const wordsIn = (paragraph) => [...paragraph.querySelectorAll(":scope > .w")];

export class TranscriptView {
  /** The index of the selected word, or null. */
  selected = null;

  #box;
  #transcript;
  #actions;
  #content = el("div.words");
  #partial = el("span.partial");
  #paragraphs = [];
  #byElement = new WeakMap();
  #nearby;
  #changedFrom = 0;
  #following = true;

  /** Each of `actions` is optional: `onSelect(index)`, `onEdit(index)` and `onUndo(index, repair)`. */
  constructor(box, transcript, actions, signal) {
    this.#box = box;
    this.#transcript = transcript;
    this.#actions = actions;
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
    box.ondblclick = ({ target }) => this.#doubleClicked(target);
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
    this.#actions.onSelect?.(this.selected);
  }

  /** Selects the next repair, or with a `step` of -1 the one before. After the last comes the first. */
  selectRepair(step) {
    const indexes = this.#transcript.repairs().map(({ index }) => index);
    if (step < 0) indexes.reverse();
    const beyond = indexes.find((index) => this.selected !== null && step * (index - this.selected) > 0);
    if (indexes.length > 0) this.select(beyond ?? indexes[0]);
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
      const nodes = markedText(words, written.length);
      if (this.#partial.parentNode === element) this.#partial.before(...nodes);
      else element.append(...nodes);
    } else {
      const partial = this.#partial.parentNode === element && this.#partial;
      fill(element, marked ? markedText(words) : plainText(words), partial);
    }
    paragraph.written = marked ? words : null;
    if (marked && this.selected !== null) wordsIn(element)[this.selected - start]?.classList.add("selected");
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
    return paragraph && wordsIn(paragraph.element)[index - paragraph.start];
  }

  /** The index of the word that an element shows or belongs to, or null. */
  #indexOf(target) {
    let part = target.closest(".w, .heard, .why");
    const paragraph = this.#byElement.get(part?.parentNode);
    if (!paragraph) return null;
    const direction = part.matches(".heard") ? "nextElementSibling" : "previousElementSibling";
    while (!part.matches(".w")) part = part[direction];
    return paragraph.start + wordsIn(paragraph.element).indexOf(part);
  }

  #clicked(target) {
    const index = this.#indexOf(target);
    if (index === null) return;
    const repair = target.matches(".undo") && this.#transcript.words[index]?.closes?.[target.dataset.nth];
    if (repair) this.#actions.onUndo?.(index, repair);
    else this.select(index === this.selected ? null : index);
  }

  #doubleClicked(target) {
    const index = target.matches(".w") ? this.#indexOf(target) : null;
    if (index === null || !this.#actions.onEdit) return;
    this.select(index);
    this.#actions.onEdit(index);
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
    const command = {
      Enter: () => at !== null && this.#actions.onEdit?.(at),
      u: () => at !== null && this.#actions.onUndo?.(at),
      n: () => this.selectRepair(1),
      p: () => this.selectRepair(-1),
    }[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    const target = {
      ArrowLeft: from(() => at - 1),
      ArrowRight: from(() => at + 1),
      ArrowUp: from(() => this.#paragraphAt(Math.max(0, at - 1)).start),
      ArrowDown: from(() => this.#paragraphAt(at).end),
      Home: () => 0,
      End: () => last,
      Escape: () => null,
    }[event.key];
    if (!target && !command) return;
    event.preventDefault();
    if (command) command();
    else this.select(target());
  }
}
