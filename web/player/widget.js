// @ts-check
// What every widget in a notebook does: it gives its view a box, its data and the student's work.

import { element } from "./dom.js";
import { Work } from "./work.js";

/**
 * The part of anywidget's model that we use. widget.py has the traits.
 * @typedef {object} Model
 * @property {(trait: string) => any} get
 * @property {(trait: string, value: unknown) => void} set
 * @property {(event: string, action: (message: any) => void) => void} on
 * @property {(message: unknown) => void} send
 */

/**
 * Make a widget's default export.
 * @param {(box: HTMLElement, data: any, work: Work, model: Model) => any} start
 *   Builds the view. If what it returns can `close`, that is called when the widget goes.
 */
export function widget(start) {
  return {
    /** @param {{ model: Model, el: HTMLElement }} given */
    render({ model, el }) {
      el.classList.add("tex2jax_ignore", "mathjax_ignore"); // a dollar sign is only a dollar sign
      const work = new Work(model);
      const view = start(element("div", "", el), JSON.parse(model.get("data")), work, model);
      return () => {
        view?.close?.();
        work.close();
      };
    },
  };
}
