// Helpers for building the page. Words always go in as text, never as HTML.

// `content` is the element's text, or else its properties.
export function element(tag, className, parent, content = {}) {
  const properties = typeof content === "string" ? { textContent: content } : content;
  const made = Object.assign(document.createElement(tag), { className }, properties);
  parent?.append(made);
  return made;
}

// Fills an element, unless it has these words already. A screen reader would speak them again.
export function write(target, ...parts) {
  const text = parts.map((part) => part.textContent ?? part).join("");
  if (target.textContent !== text) target.replaceChildren(...parts);
}

export function form(parent, className, submit) {
  const onsubmit = (event) => {
    event.preventDefault();
    submit?.();
  };
  return element("form", className, parent, { onsubmit });
}

export function focus(target) {
  target?.focus({ preventScroll: true });
}

export function afterPaint(action) {
  requestAnimationFrame(() => setTimeout(action));
}

export const OURS = ".gv-view, .gv-exercise, .gv-form";

// The one rule for focus: if an action takes away the control that had it, its view takes it.
// Or else the next key would go to the notebook, where a 1 turns the cell into a heading.
export function keepingFocus(action) {
  const view = document.activeElement?.closest(OURS);
  const result = action();
  const focused = document.activeElement;
  const isUsable = view?.contains(focused) && !focused.disabled && getComputedStyle(focused).visibility === "visible" && focused.getClientRects().length;
  if (view && !isUsable) {
    view.tabIndex = -1;
    focus(view.querySelector(".gv-picture[tabindex]") ?? view);
  }
  return result;
}

// Whether the input that is being handled only repeats the last: a double click, or a held key.
export function isRepeat() {
  return window.event?.detail > 1 || window.event?.repeat;
}

let lastClicked = null;

// The one guard for clicks. A repeat could land on whatever the first click has revealed, so it
// counts only on a control that `steps`, and only if the first click was there too.
export function guarded(action, steps = false) {
  return (event) => {
    if (!isRepeat()) lastClicked = event.currentTarget;
    else if (!steps || lastClicked !== event.currentTarget) return;
    keepingFocus(() => action(event));
  };
}

export function button(parent, text, action, steps = false) {
  return element("button", "", parent, { type: "button", textContent: text, onclick: guarded(action, steps) });
}

export function textField(parent, label) {
  const around = element("label", "", parent, `${label} `);
  return element("input", "", around, { type: "text", autocomplete: "off", autocapitalize: "off", spellcheck: false });
}

// A box for a table. On a narrow screen it scrolls sideways, so the keyboard must reach it.
export function scrollingTable(parent, label) {
  return element("div", "gv-scrolls", parent, { tabIndex: 0, role: "group", ariaLabel: label });
}
