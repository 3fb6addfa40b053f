// A student's results on the questions of one lesson. It follows their answers as they come.

import { attemptAt, outcome } from "./attempt.js";
import { element } from "../player/dom.js";

const KEEPING = "Save the notebook to keep your answers. On Binder, download it too: Binder keeps nothing once you leave.";

// Each outcome's sign, words and class.
const ROWS = {
  first: ["✓", "right at the first try", "gv-right"],
  later: ["✓", "right at a later try", "gv-right"],
  afresh: ["✓", "right after starting afresh", "gv-right"],
  right: ["✓", "right, with the tries not recorded", "gv-right"],
  wrong: ["✗", "wrong", "gv-wrong"],
  skipped: ["→", "skipped", ""],
  written: ["✎", "written in your own words", ""],
  untried: ["○", "not yet tried", ""],
};

function advice(namesOf) {
  const again = namesOf("wrong", "skipped");
  if (again.length) return `Worth going back to: ${again.join(", ")}. Read the answer, press “Start afresh” there, and try again.`;
  const [next] = namesOf("untried");
  return next ? `Next to try: ${next}.` : "You have answered all of these questions.";
}

function draw(box, keys, work) {
  const outcomes = keys.map((key) => outcome(attemptAt(key, work), key));
  const namesOf = (...wanted) => keys.filter((_, i) => wanted.includes(outcomes[i])).map((key) => key.name);
  box.replaceChildren();
  const list = element("ul", "", box);
  for (const [kind, [sign, words, className]] of Object.entries(ROWS)) {
    const names = namesOf(kind);
    if (!names.length) continue;
    const row = element("li", "", list);
    element("span", className, row, sign).ariaHidden = true;
    // "8 of 8" would look like full marks, before anything has been tried.
    const count = kind === "untried" ? names.length : `${names.length} of ${keys.length}`;
    element("strong", className, row, `${count}`);
    element("span", "", row, ` ${words}: ${names.join(", ")}`);
  }
  element("p", "", box, advice(namesOf));
  if (work.notebook) element("p", "", box, KEEPING);
}

// `keys` are as exercises.py writes them.
export function showTally(box, keys, work) {
  box.classList.add("gv-tally");
  if (!keys.length) {
    element("p", "", box, "There is no question to count yet.");
    return;
  }
  work.whenChanged(() => draw(box, keys, work));
}
