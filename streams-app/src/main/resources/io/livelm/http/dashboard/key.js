// The legend of a transcript, and the choice of what its shading shows. One choice holds for every view.
import { mount } from "./dom.js";

const STORED = "livelm-shading";

/** A browser may forbid storage. The choice then lasts until the page is reloaded. */
function withStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

document.body.dataset.shading = withStorage((storage) => storage.getItem(STORED)) === "errors" ? "errors" : "surprise";

export function showKey(parent) {
  const { shading } = mount(parent, "key");
  shading.value = document.body.dataset.shading;
  shading.onchange = () => {
    document.body.dataset.shading = shading.value;
    withStorage((storage) => storage.setItem(STORED, shading.value));
  };
}
