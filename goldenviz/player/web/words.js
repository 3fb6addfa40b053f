// The words under a picture: its caption, question, counter and notes.
// Each lies over an unseen copy of its longest text, so the view keeps its size while it plays.

import { Afresh } from "./afresh.js";
import { element } from "./dom.js";
import { verdict } from "./quiz.js";

export function longest(texts) {
  return texts.reduce((best, text) => (text.length > best.length ? text : best), "");
}

export class Words {
  constructor(player) {
    const { host, quiz, work } = player;
    const { frames, notes } = player.film;
    this.frames = frames;
    this.quiz = quiz;
    this.answer = (choice) => player.answer(choice);
    const box = element("div", "gv-words tex2jax_ignore mathjax_ignore", host);

    // The caption holds the reply to the last question, so it comes before the next question.
    const captions = element("div", "gv-stack", box);
    element("p", "gv-sizer", captions, longest(frames.map((_, index) => this.longestCaption(index))));
    this.caption = element("p", "gv-caption", captions);
    this.readAloud(true);

    const questions = element("div", "gv-stack", box);
    for (const index of [0, 1, 2]) {
      // The first three frames hold one question of each kind.
      if (frames[index]?.question) quiz.draw(element("div", "gv-question gv-sizer", questions), index);
    }
    this.question = quiz.exists ? element("div", "gv-question", questions) : null;

    const foot = element("div", "gv-foot", box);
    const counters = element("div", "gv-stack gv-counter", foot);
    const tally = quiz.exists ? " · Predictions: 00 of 00 right" : "";
    element("p", "gv-sizer", counters, longest(frames.map((frame) => frame.counter)) + tally);
    this.counter = element("p", "", counters);
    if (quiz.exists) this.afresh = new Afresh(foot, work, "these predictions", () => player.forgetPredictions());

    for (const note of notes) element("p", "gv-note", box, note);
  }

  // A frame's caption, after the longest reply to the question before it.
  longestCaption(index) {
    const choices = this.frames[index - 1]?.question?.choices ?? [];
    const replies = choices.map((choice) => `${verdict(choice)} ${choice.reason} `);
    return longest(replies) + this.frames[index].caption;
  }

  // Whether a screen reader speaks each new caption.
  readAloud(wanted) {
    this.caption.ariaLive = wanted ? "polite" : "off";
  }

  questionHasFocus() {
    return Boolean(this.question?.contains(document.activeElement));
  }

  show(index) {
    const { caption, counter } = this.frames[index];
    const outcome = this.quiz.outcome(index);
    this.caption.replaceChildren();
    if (outcome) {
      element("strong", outcome.right ? "gv-right" : "gv-wrong", this.caption, verdict(outcome));
      this.caption.append(` ${outcome.reason} `);
    }
    this.caption.append(caption);
    this.counter.textContent = [counter, this.quiz.tally()].filter(Boolean).join(" · ");
    if (this.question) this.quiz.draw(this.question, index, this.answer);
    this.afresh?.show(this.quiz.guesses.size > 0);
  }
}
