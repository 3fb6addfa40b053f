// @ts-check
// A form in a notebook. Its events go to Python as messages, and its parts come back as traits.
// A preview comes as a message, since it is not to be saved.

import { widget } from "../player/widget.js";
import { Form } from "./form.js";

export default widget((box, plan, work, model) => {
  const form = new Form(box, plan, work, model.send.bind(model));
  for (const part of plan.rows) {
    if (Array.isArray(part)) continue; // a row of fields
    const show = () => form.show(part, model.get(part));
    model.on(`change:${part}`, show);
    show();
  }
  model.on("msg:custom", (/** @type {string} */ preview) => form.show("preview", preview));
  // ipywidgets gives this class to a widget that came from a file. If the kernel goes later on,
  // the form finds out when it next sends.
  form.start(!box.matches(".jupyter-widgets-disconnected > *"));
  return form;
});
