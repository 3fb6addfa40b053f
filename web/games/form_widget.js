// A form in a notebook. Its events go to Python as messages, and its parts come back as traits.

import { element } from "../player/dom.js";
import { Form } from "./form.js";
import { Work } from "../player/work.js";

function render({ model, el }) {
  const plan = JSON.parse(model.get("data"));
  const form = new Form(element("div", "", el), plan, new Work(model), (event) => model.send(event));
  for (const part of plan.rows.filter((row) => !Array.isArray(row))) {
    form.show(part, model.get(part));
    model.on(`change:${part}`, () => form.show(part, model.get(part)));
  }

  // ipywidgets gives this class to a widget that came from a file. If the kernel goes later on,
  // the form finds out when it next sends.
  form.start(!el.classList.contains("jupyter-widgets-disconnected"));
  return () => form.close();
}

export default { render };
