// Builds elements. A string is always text: nothing on this page parses HTML.

/** `el("a.badge.good", {href}, "text", child)`. Children that are null or false are left out. */
export function el(selector, ...children) {
  const [tag, ...classes] = selector.split(".");
  const element = document.createElement(tag);
  if (classes.length > 0) element.className = classes.join(" ");
  if (children[0]?.constructor === Object) {
    for (const [name, value] of Object.entries(children.shift())) element.setAttribute(name, value);
  }
  fill(element, ...children);
  return element;
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat().filter((child) => child != null && child !== false));
}

/** Like `fill`, but leaves what has not changed alone, and keeps the focus on a link that stays. */
export function refill(element, ...children) {
  const fresh = element.cloneNode();
  fill(fresh, ...children);
  if (fresh.isEqualNode(element)) return;
  const focused = element.contains(document.activeElement) && document.activeElement.href;
  element.replaceChildren(...fresh.childNodes);
  [...element.querySelectorAll("a")].find((a) => a.href === focused)?.focus({ preventScroll: true });
}

/** Fills `parent` from a template of index.html, and returns its elements by their `data-ref`. */
export function mount(parent, template) {
  const content = document.getElementById(template).content.cloneNode(true);
  const refs = [...content.querySelectorAll("[data-ref]")].map((each) => [each.dataset.ref, each]);
  parent.replaceChildren(content);
  return Object.fromEntries(refs);
}

/** Returns a function that has `draw` called once before the next frame, however often it is. */
export function onceAFrame(draw) {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      draw();
    });
  };
}

/** Shows a share from 0 to 1 as a bar behind the element's text. */
export function withBar(element, share) {
  element.classList.add("share");
  element.style.setProperty("--share", `${100 * share}%`);
  return element;
}

export function tile(label, value, note, alarm = false) {
  return el(alarm ? "div.alarm" : "div", el("dt", label), el("dd.value", value), el("dd.muted", note));
}
