// The words under a picture: its caption, question, counter, notes and cautions.
// Each lies over an unseen copy of its longest text, so the view keeps its size while it plays.

import { Afresh } from "./afresh.js";
import { element, write } from "./dom.js";
import { verdict } from "./quiz.js";

// The caption of most letters is not always the one that takes most lines, so we allow for a few.
const CAPTIONS_MEASURED = 8;

export function longest(texts) {
  return texts.reduce((best, text) => (text.length > best.length ? text : best), "");
}

// The longest captions of the frames that ask, or of those that don't, with each reply that may come first.
function longestCaptions(frames, asks) {
  const all = frames.flatMap(({ caption }, index) => {
    if (Boolean(frames[index].question) !== asks) return [];
    const question = frames[index - 1]?.question;
    const outcomes = question?.choices.map((picked) => ({ question, picked })) ?? [null];
    return outcomes.map((outcome) => {
      const { words = "", reason = "" } = outcome ? verdict(outcome) : {};
      return { outcome, caption, length: words.length + reason.length + caption.length };
    });
  });
  return all.sort((one, other) => other.length - one.length).slice(0, CAPTIONS_MEASURED);
}

function writeCaption(paragraph, outcome, caption) {
  paragraph.replaceChildren();
  if (outcome) {
    const { style, words, reason } = verdict(outcome);
    element("strong", style, paragraph, words);
    paragraph.append(` ${reason} `);
  }
  paragraph.append(caption);
}

function notesOf(texts) {
  return texts.map((text) => element("p", "gv-note", null, text));
}

export class Words {
  constructor(player) {
    const { host, quiz, work } = player;
    const { frames, notes } = player.film;
    this.frames = frames;
    this.quiz = quiz;
    this.answer = (choice) => player.answer(choice);
    const box = element("div", "gv-words", host);

    // The caption holds the reply to the last question, so it comes before the next question.
    // A frame that asks nothing, such as the last, may use the question's room for its caption.
    const both = element("div", "gv-stack", box);
    this.caption = element("p", "gv-caption", both, { ariaLive: "polite" });
    const asking = element("div", "", both);
    for (const [stack, asks] of [[both, false], [element("div", "gv-stack", asking), true]]) {
      for (const { outcome, caption } of longestCaptions(frames, asks)) {
        writeCaption(element("p", "gv-sizer", stack), outcome, caption);
      }
    }

    const questions = element("div", "gv-stack", asking);
    const oneOfEachKind = new Map(frames.map((frame, index) => [frame.question?.text, index]));
    for (const [text, index] of oneOfEachKind) {
      if (text) quiz.draw(element("div", "gv-question gv-sizer", questions), index);
    }
    this.question = quiz.exists ? element("div", "gv-question", questions) : null;

    const foot = element("div", "gv-foot", box);
    const counters = element("div", "gv-stack gv-counter", foot);
    const tally = quiz.exists ? " · Predictions: 00 of 00 right" : "";
    element("p", "gv-sizer", counters, longest(frames.map((frame) => frame.counter)) + tally);
    this.counter = element("p", "", counters);
    if (quiz.exists) this.afresh = new Afresh(foot, work, "these predictions", () => player.forgetPredictions());

    box.append(...notesOf(notes));
    const cautions = element("div", "gv-stack", box);
    const oneOfEachList = new Map(frames.map((frame) => [frame.cautions.join(""), frame.cautions]));
    for (const list of oneOfEachList.values()) element("div", "gv-sizer", cautions).append(...notesOf(list));
    this.cautions = element("div", "gv-cautions", cautions, { ariaLive: "polite" });
  }

  show(index, { caption, counter, cautions } = this.frames[index]) {
    writeCaption(this.caption, this.quiz.outcome(index), caption);
    const tally = this.quiz.tally();
    this.counter.textContent = [counter, tally].filter(Boolean).join(" · ");
    if (this.question) this.quiz.draw(this.question, index, this.answer);
    this.afresh?.show(tally !== "");
    write(this.cautions, ...notesOf(cautions));
  }
}
