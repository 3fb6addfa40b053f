// A film's questions. Each is asked on one frame, and the next frame shows the outcome.

class Quiz {
  constructor(frames) {
    this.frames = frames;
    this.guesses = new Map();
    this.nudged = null;
    this.exists = frames.some((frame) => frame.ask);
  }

  // The question on this frame, if it is still to be answered.
  open(index) {
    return this.guesses.has(index) ? null : this.frames[index].ask;
  }

  // The first try to step past a question only points at it. The second skips it.
  holdsBack(index) {
    if (!this.open(index) || this.nudged === index) return false;
    this.nudged = index;
    return true;
  }

  // What the student guessed about this frame, on the frame before it.
  outcome(index) {
    const guess = this.guesses.get(index - 1);
    return guess && { ...guess, panel: this.frames[index - 1].ask.panel };
  }

  static verdict({ right, label }) {
    return right ? `✓ “${label}” is right.` : `✗ Not “${label}”.`;
  }

  tally() {
    const right = [...this.guesses.values()].filter((guess) => guess.right).length;
    return this.guesses.size ? `Predictions: ${right} of ${this.guesses.size} right` : "";
  }

  draw(row, index, answer) {
    row.replaceChildren();
    const { ask } = this.frames[index];
    if (!ask) return;
    element("strong", "", row, ask.question);
    ask.options.forEach((option, i) => {
      const button = element("button", "", row, option.label);
      button.title = `Key ${i + 1}`;
      button.disabled = this.guesses.has(index);
      button.setAttribute("aria-pressed", this.guesses.get(index) === option);
      button.onclick = () => answer(option);
    });
    if (this.nudged === index && this.open(index)) {
      element("em", "", row, "Guess first, or step again to skip.").role = "status";
    }
  }
}
