// Helpers for building the page. Words always go in as text, never as HTML.

export function element(tag, className, parent, text = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  parent.append(made);
  return made;
}

// Every click counts, however quick.
export function stepButton(parent, action) {
  const made = element("button", "", parent);
  made.type = "button";
  made.onclick = action;
  return made;
}

// A double click counts once, since its second half could land on whatever the first has revealed.
export function once(action) {
  return (event) => {
    if (event.detail < 2) action(event);
  };
}

export function button(parent, text, action) {
  const made = stepButton(parent, once(action));
  made.textContent = text;
  return made;
}

export function textField(parent, label) {
  const input = element("input", "", element("label", "", parent, `${label} `));
  input.type = "text";
  input.autocomplete = "off";
  input.autocapitalize = "off";
  input.spellcheck = false;
  return input;
}
