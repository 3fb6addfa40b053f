// @ts-check
// A film's questions. Each is asked on one frame, and the next frame shows the outcome.

import { button, element, isRepeat } from "./dom.js";

/** @typedef {{ label: string, kept_as: string, right: boolean, reason: string, guess: object[] }} Choice */
/** @typedef {{ id: string, text: string, choices: Choice[], panel: number }} Question */
/** @typedef {{ question: Question, picked?: Choice }} Outcome A room may have picked nothing. */

/**
 * Say how a question went. This stands near the next question, so it says which one it is about.
 * Only a right pick is green and ticked.
 * @param {Outcome} outcome
 */
export function verdict({ question, picked }) {
  const right = question.choices.filter((choice) => choice.right);
  const answer = right.map((choice) => `“${choice.label}”`).join(" or ");
  const { reason } = picked ?? right[0];
  if (!picked) return { style: "gv-told", words: `Last question: the answer is ${answer}.`, reason };
  if (picked.right) return { style: "gv-right", words: `Last question: ✓ “${picked.label}” is right.`, reason };
  return { style: "gv-wrong", words: `Last question: ✗ “${picked.label}” is wrong. The answer is ${answer}.`, reason };
}

export class Quiz {
  remindedAt = -1;

  /**
   * @param {{ frames: { question: Question }[], tour: number[] }} film A frame's question may be null.
   * @param {Pick<import("./work.js").Work, "answers" | "keep">} work
   */
  constructor({ frames, tour }, work) {
    this.questions = frames.map((frame) => frame.question);
    this.exists = this.questions.some(Boolean);
    this.tour = tour;
    this.work = work;
  }

  // For each frame, the choice that was picked there, if any.
  picks() {
    const answers = this.exists && this.work.answers();
    return this.questions.map((question) => question?.choices.find((choice) => choice.kept_as === answers[question.id]));
  }

  /**
   * @param {number} index
   * @param {Choice} choice
   */
  guess(index, choice) {
    this.work.keep(this.questions[index].id, choice.kept_as);
  }

  /**
   * Return the question on this frame, if it is still to be answered.
   * @param {number} index
   */
  open(index) {
    return this.picks()[index] ? null : this.questions[index];
  }

  /**
   * The first try to step past a question only points at it. A second one skips it, but a repeat doesn't.
   * @param {number} index
   */
  holdsBack(index) {
    if (!this.open(index) || (this.remindedAt === index && !isRepeat())) return false;
    this.remindedAt = index;
    return true;
  }

  /**
   * Return the question on the frame before this one, if a choice was picked there.
   * @param {number} index
   * @returns {Outcome | undefined}
   */
  outcome(index) {
    const picked = this.picks()[index - 1];
    return picked && { question: this.questions[index - 1], picked };
  }

  tally() {
    const picks = this.picks().filter(Boolean);
    const right = picks.filter((choice) => choice?.right);
    return picks.length ? `Predictions: ${right.length} of ${picks.length} right` : "";
  }

  /**
   * Fill the row with this frame's question.
   * @param {HTMLElement} row
   * @param {number} index
   * @param {(choice: Choice) => void} answer
   */
  draw(row, index, answer) {
    row.replaceChildren();
    const question = this.questions[index];
    if (!question) return;
    element("strong", "", row, question.text);
    question.choices.forEach((choice, i) => {
      const made = button(row, choice.label, () => answer(choice));
      made.title = `Key ${i + 1}`;
      made.disabled = !this.open(index);
      made.ariaPressed = this.picks()[index] === choice;
    });
    if (this.remindedAt === index && this.open(index)) {
      element("em", "", row, "Answer first, or press again to skip.").role = "status";
    }
  }
}

// The same questions on a slide. A vote is only marked: it can be changed, and is never kept or
// counted. The next frame gives the right answer, whether the room has voted or not.
export class RoomQuiz extends Quiz {
  /** @type {Choice[]} */
  votes = [];

  picks() {
    return this.votes;
  }

  /** @type {Quiz["guess"]} */
  guess(index, choice) {
    this.votes[index] = choice;
  }

  /** @param {number} index */
  open(index) {
    return this.questions[index];
  }

  holdsBack() {
    return false;
  }

  /** @param {number} index */
  outcome(index) {
    const question = this.questions[index - 1];
    const wasAsked = question && (!this.tour.length || this.tour.includes(index - 1));
    return super.outcome(index) ?? (wasAsked ? { question } : undefined);
  }

  tally() {
    return "";
  }
}
