// A film's questions. Each is asked on one frame, and the next frame shows the outcome.

import { button, element, isRepeat } from "./dom.js";

// It stands near the next question, so it says which one it is about.
export function verdict({ right, label, wrongVote }) {
  const words = `Last question: ${right ? `✓ “${label}” is right` : `✗ Not “${label}”`}`;
  return wrongVote ? `${words}, and not “${wrongVote}”.` : `${words}.`;
}

export class Quiz {
  constructor(frames, work) {
    this.frames = frames;
    this.work = work;
    this.exists = frames.some((frame) => frame.question);
    this.guesses = new Map(); // from a frame's index to the choice that was picked there
    this.remindedAt = null;
    if (this.exists) this.recall();
  }

  recall() {
    const answers = this.work.answers();
    this.guesses.clear();
    this.frames.forEach(({ question }, index) => {
      const picked = question?.choices.find((choice) => (choice.kept_as || choice.label) === answers[question.id]);
      if (picked) this.guesses.set(index, picked);
    });
  }

  guess(index, choice) {
    this.guesses.set(index, choice);
    this.work.keep(this.frames[index].question.id, choice.kept_as || choice.label);
  }

  forget() {
    this.work.forget([...this.guesses.keys()].map((index) => this.frames[index].question.id));
  }

  // The question on this frame, if it is still to be answered.
  open(index) {
    return this.guesses.has(index) ? null : this.frames[index].question;
  }

  // The first try to step past a question only points at it. A second one skips it, but a repeat doesn't.
  holdsBack(index) {
    if (!this.open(index) || (this.remindedAt === index && !isRepeat())) return false;
    this.remindedAt = index;
    return true;
  }

  // The choice that was picked on the frame before this one, and the panel that it is about.
  outcome(index) {
    const choice = this.guesses.get(index - 1);
    return choice && { ...choice, panel: this.frames[index - 1].question.panel };
  }

  tally() {
    const right = [...this.guesses.values()].filter((choice) => choice.right).length;
    return this.guesses.size ? `Predictions: ${right} of ${this.guesses.size} right` : "";
  }

  // Fills the row with this frame's question. A click on a choice calls `answer`.
  draw(row, index, answer) {
    row.replaceChildren();
    const { question } = this.frames[index];
    if (!question) return;
    element("strong", "", row, question.text);
    question.choices.forEach((choice, i) => {
      const made = button(row, choice.label, () => answer(choice));
      made.title = `Key ${i + 1}`;
      made.disabled = this.guesses.has(index);
      made.ariaPressed = this.guesses.get(index) === choice;
    });
    if (this.remindedAt === index && this.open(index)) {
      const reminder = element("em", "", row, "Guess first, or step again to skip.");
      reminder.role = "status";
    }
  }
}

// The same questions on a slide. A vote is only marked, and is never kept. The next frame gives the
// right answer, whether the room has voted or not.
export class RoomQuiz {
  constructor({ frames, tour }) {
    this.frames = frames;
    this.tour = tour;
    this.exists = frames.some((frame) => frame.question);
    this.guesses = new Map(); // it stays empty, so there is nothing to count or to start afresh
    this.votes = new Map();
  }

  guess(index, choice) {
    this.votes.set(index, choice);
  }

  open(index) {
    return this.frames[index].question;
  }

  holdsBack() {
    return false;
  }

  outcome(index) {
    const question = this.frames[index - 1]?.question;
    const vote = this.votes.get(index - 1);
    const wasAsked = vote || !this.tour.length || this.tour.includes(index - 1);
    if (!question || !wasAsked) return null;
    const answer = vote?.right ? vote : question.choices.find((choice) => choice.right);
    const wrongVote = vote && !vote.right ? vote.label : "";
    return answer && { ...answer, wrongVote, guess: vote?.guess ?? [], panel: question.panel };
  }

  tally() {
    return "";
  }

  draw(row, index, answer) {
    row.replaceChildren();
    const { question } = this.frames[index];
    if (!question) return;
    element("strong", "", row, question.text);
    for (const choice of question.choices) {
      button(row, choice.label, () => answer(choice)).ariaPressed = this.votes.get(index) === choice;
    }
  }
}
