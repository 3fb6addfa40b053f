// The bar that says what Python is doing, with the button that stops it.

import { button, element } from "../player/dom.js";

export class Status {
  constructor(stop) {
    this.bar = element("aside", "live-status", document.body);
    this.bar.ariaLabel = "Python";
    this.words = element("span", "", this.bar);
    this.words.role = "status";
    this.progress = element("progress", "", this.bar);
    this.progress.ariaLabel = "Progress";
    button(this.bar, "Stop", stop);
    this.hide();
  }

  // `share` is from 0 to 1, if it is known.
  show(words, share = null) {
    // Outside a picture that fills the screen, the bar would not be seen.
    const parent = document.fullscreenElement ?? document.body;
    if (this.bar.parentNode !== parent) parent.append(this.bar);
    this.bar.hidden = false;
    if (this.words.textContent !== `${words}…`) this.words.textContent = `${words}…`;
    this.progress.value = share ?? 0;
    this.progress.style.visibility = share === null ? "hidden" : "";
  }

  hide() {
    this.bar.hidden = true;
    this.words.textContent = "";
  }
}
