// The site's front page: its game, and a student's progress in each lesson.

import { attemptAt, outcome } from "../questions/attempt.js";
import { element } from "../player/dom.js";
import { FogGame } from "../games/fog_game.js";
import { load } from "../player/storage.js";
import { Work } from "../player/work.js";

// The work that is kept for another page.
class WorkAt extends Work {
  constructor(address) {
    super();
    this.path = new URL(address, location.href).pathname;
  }

  // Some hosts take the ".html" off every address.
  get place() {
    const usual = `goldenviz ${this.path}`;
    const bare = usual.replace(/\.html$/, "");
    return load(bare) && !load(usual) ? bare : usual;
  }
}

// It counts as the lesson's own tally does. A skipped question has not been answered.
function drawProgress(box, keys, work) {
  const answered = keys.map((key) => !["untried", "skipped"].includes(outcome(attemptAt(key, work), key)));
  const count = answered.filter(Boolean).length;
  box.replaceChildren();
  const ticks = element("span", "ticks", box);
  for (const isAnswered of answered) element("span", isAnswered ? "answered" : "", ticks);
  const questions = `${keys.length} ${keys.length === 1 ? "question" : "questions"}`;
  box.append(count ? `${count} of ${keys.length} answered` : questions);
  box.classList.toggle("finished", count === keys.length);
}

export function startFront() {
  for (const script of document.querySelectorAll("script.site-keys")) {
    const box = script.parentNode;
    const keys = JSON.parse(script.textContent);
    const work = new WorkAt(box.closest("li").querySelector("a").href);
    work.whenChanged(() => drawProgress(box, keys, work));
  }
  const script = document.querySelector("script.site-game");
  if (!script) return;
  const work = new WorkAt(script.parentNode.dataset.lesson);
  new FogGame(script.parentNode, JSON.parse(script.textContent), work);
}
