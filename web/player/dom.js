// Helpers for building the page. Words always go in as text, never as HTML.

export function element(tag, className, parent, text = "") {
  const made = document.createElement(tag);
  made.className = className;
  made.textContent = text;
  parent.append(made);
  return made;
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
    (view.querySelector(".gv-picture[tabindex]") ?? view).focus({ preventScroll: true });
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
  const made = element("button", "", parent, text);
  made.type = "button";
  made.onclick = guarded(action, steps);
  return made;
}

export function stepButton(parent, text, action) {
  return button(parent, text, action, true);
}

export function textField(parent, label) {
  const input = element("input", "", element("label", "", parent, `${label} `));
  input.type = "text";
  input.autocomplete = "off";
  input.autocapitalize = "off";
  input.spellcheck = false;
  return input;
}

/**
 * Add a box for a table. On a narrow screen it scrolls sideways, so the keyboard must reach it.
 * @param {HTMLElement} parent
 * @param {string} label
 */
export function scrollingTable(parent, label) {
  const box = element("div", "gv-scrolls tex2jax_ignore mathjax_ignore", parent);
  return Object.assign(box, { tabIndex: 0, role: "group", ariaLabel: label });
}
