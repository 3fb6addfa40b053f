// A box for editing code. It is the browser's own text area, so that undo, selection, touch and
// screen readers work as they do everywhere. Its letters are clear, and coloured ones lie beneath.

import { element, focus } from "../player/dom.js";
import { tokens } from "./live_code.js";

const INDENT = "    ";

export class Editor {
  constructor(parent, label, { change, run }) {
    this.box = element("div", "live-editor", parent);
    const layers = element("div", "live-layers", this.box);
    this.coloured = element("pre", "code", layers, { ariaHidden: true });
    const input = element("textarea", "", layers, {
      ariaLabel: label,
      rows: 1,
      wrap: "off",
      spellcheck: false,
      autocorrect: false,
      autocapitalize: "off",
      autocomplete: "off",
    });
    this.input = input;
    input.oninput = () => {
      this.isTyping = true;
      this.paint();
      change();
    };
    input.onscroll = () => this.followCaret();
    input.onkeydown = (event) => {
      if (this.key(event, run)) event.preventDefault();
    };
    // A keyboard on a screen may not say which key was pressed, but it does say this.
    input.addEventListener("beforeinput", (event) => {
      if (event.inputType !== "insertLineBreak" || !event.cancelable) return;
      event.preventDefault();
      this.newLine();
    });
    // Tab indents only for someone who is at work here. It lets a passer-by go on through the page.
    input.addEventListener("pointerdown", () => (this.isTyping = true));
    input.addEventListener("blur", () => (this.isTyping = false));
  }

  get text() {
    return this.input.value;
  }

  set text(text) {
    this.input.value = text;
    this.paint();
  }

  paint() {
    this.coloured.replaceChildren();
    let line = element("span", "line", this.coloured);
    for (const [kind, text] of tokens(this.text)) {
      text.split("\n").forEach((part, index) => {
        if (index) line = element("span", "line", this.coloured);
        if (kind === "w" || kind === "n") line.append(part);
        else element("span", kind, line, part);
      });
    }
  }

  // The text area may scroll before it has grown. Only the box around both layers must do so.
  followCaret() {
    this.box.scrollLeft += this.input.scrollLeft;
    this.input.scrollTo(0, 0);
  }

  // Lines count from 1. With null, no line is marked.
  markLine(number) {
    [...this.coloured.children].forEach((line, index) => line.classList.toggle("at-fault", index + 1 === number));
  }

  goTo(number) {
    const end = this.text.split("\n").slice(0, number).join("\n").length;
    focus(this.input);
    this.input.setSelectionRange(end, end);
    this.isTyping = true;
    (this.coloured.children[number - 1] ?? this.box).scrollIntoView({ block: "center" });
  }

  // Whether the key has been dealt with.
  key({ key, shiftKey, ctrlKey, metaKey, altKey, isComposing }, run) {
    const hasCommand = ctrlKey || metaKey || altKey;
    if (isComposing) return false;
    if (key === "Escape" || key.startsWith("Arrow")) this.isTyping = key !== "Escape";
    if (key === "Enter" && (shiftKey || hasCommand)) run();
    else if (key === "/" && (ctrlKey || metaKey)) this.toggleComment();
    else if (key === "Tab" && this.isTyping && !hasCommand) this.shift(shiftKey ? -1 : 1);
    else if (key === "Backspace" && !hasCommand && this.isInIndent) this.shift(-1);
    else return false;
    return true;
  }

  // What stands on the caret's line, to its left.
  get beforeCaret() {
    return this.text.slice(0, this.input.selectionStart).split("\n").at(-1);
  }

  get isInIndent() {
    const { selectionStart, selectionEnd } = this.input;
    return selectionStart === selectionEnd && /^( {4})+$/.test(this.beforeCaret) && this.text[selectionEnd] !== " ";
  }

  // Unlike setting the value, this can be undone.
  replace(start, end, text) {
    focus(this.input);
    if (this.text.slice(start, end) === text) return;
    this.input.setSelectionRange(start, end);
    document.execCommand(text ? "insertText" : "delete", false, text);
  }

  newLine() {
    const code = tokens(this.beforeCaret).filter(([kind]) => kind !== "c1");
    const opensBlock = code.findLast(([, text]) => text.trim())?.[1] === ":";
    const indent = this.beforeCaret.match(/^[ \t]*/)[0] + (opensBlock ? INDENT : "");
    this.replace(this.input.selectionStart, this.input.selectionEnd, `\n${indent}`);
  }

  // Rewrites the whole lines that the selection touches, and keeps it on them.
  changeLines(change) {
    const { selectionStart, selectionEnd } = this.input;
    const hasSelection = selectionStart < selectionEnd;
    const start = selectionStart - this.beforeCaret.length;
    const last = hasSelection && this.text[selectionEnd - 1] === "\n" ? selectionEnd - 1 : selectionEnd;
    const end = `${this.text}\n`.indexOf("\n", last);
    const changed = change(this.text.slice(start, end).split("\n")).join("\n");
    this.replace(start, end, changed);
    const caret = Math.max(start, selectionStart + changed.length - (end - start));
    if (hasSelection) this.input.setSelectionRange(start, start + changed.length);
    else this.input.setSelectionRange(caret, caret);
  }

  // One level to the right, or with -1 to the left.
  shift(direction) {
    this.changeLines((lines) => lines.map((line) => (direction > 0 ? INDENT + line : line.replace(/^( {1,4}|\t)/, ""))));
  }

  toggleComment() {
    this.changeLines((lines) => {
      const areComments = lines.every((line) => /^\s*(#|$)/.test(line));
      return lines.map((line) => (areComments ? line.replace(/# ?/, "") : line.replace(/^\s*(?=\S)/, "$&# ")));
    });
  }
}
