// An answer box. It checks a number or a choice in the browser, so it works offline too.

import { button, element } from "./dom.js";
import { listenForKeys } from "./keys.js";

const NUMBER = String.raw`[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?`;
const ANSWER = RegExp(`^(?<top>${NUMBER})(?:/(?<bottom>${NUMBER}))?(?<percent>%)?°?$`, "i");
const POWER_OF_TEN = /(^|[×x*·])10(?:\^|\*\*)\(?([-+]?\d+)\)?$/;
const THOUSANDS_COMMA = /(?<=[1-9]\d*),(?=\d{3}(\D|$))/g;

// Reads 0.25, 0,25, 1/4, 25%, 2.5e-1, 2.5×10^-1 and 10^-3. Anything else is NaN.
function readNumber(text) {
  const plain = text
    .replace(/\s/g, "")
    .replace(/[−–]/g, "-")
    .replaceAll(",", ".")
    .replace(POWER_OF_TEN, (_, times, power) => (times ? `e${power}` : `1e${power}`));
  const match = plain.match(ANSWER);
  if (!match) return NaN;
  const { top, bottom = "1", percent } = match.groups;
  const value = Number(top) / Number(bottom);
  return percent ? value / 100 : value;
}

// Each of the `answers` has a value, says if it is right, and has words to reply with.
export function showExercise(box, { label, answers, otherwise }) {
  listenForKeys();
  box.classList.add("gv-exercise");
  const row = element("div", "gv-question", box);
  const verdict = element("p", "", box);
  verdict.role = "status";
  const reply = ({ right, words }) => {
    verdict.className = right ? "gv-right" : "gv-wrong";
    verdict.textContent = `${right ? "✓ Right." : "✗ Not yet."} ${words}`;
  };
  if (typeof answers[0].value === "string") addChoices(row, label, answers, reply);
  else addNumberField(row, label, answers, otherwise, reply);
}

function addChoices(row, label, answers, reply) {
  row.role = "group";
  row.ariaLabel = label;
  for (const answer of answers) {
    const picked = button(row, answer.value, () => {
      for (const other of row.children) other.ariaPressed = other === picked;
      reply(answer);
    });
  }
}

function addNumberField(row, label, answers, otherwise, reply) {
  const form = element("form", "gv-question", row);
  const input = element("input", "", element("label", "", form, `${label} `));
  input.type = "text";
  input.size = 10;
  input.autocomplete = "off";
  element("button", "", form, "Check");
  form.onsubmit = (event) => {
    event.preventDefault();
    // In 1,618 the comma may be a decimal point, or may group thousands. Allow either.
    const spellings = [input.value, input.value.replace(THOUSANDS_COMMA, "")];
    const typed = spellings.map(readNumber).filter(Number.isFinite);
    const wasTyped = ({ value, within }) => typed.some((x) => Math.abs(x - value) <= within);
    if (typed.length) reply(answers.find(wasTyped) ?? { right: false, words: otherwise });
    else reply({ right: false, words: "Type one number, such as 12, 0.25, 1/4 or 1e-3." });
  };
}
