// Two helpers for building the page. Words always go in as text, never as HTML.

export function element(tag, className, parent, text = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  parent.append(made);
  return made;
}

export function button(parent, text, action) {
  const made = element("button", "", parent, text);
  made.onclick = action;
  return made;
}
