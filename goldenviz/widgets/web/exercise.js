// An answer box. It checks a number or a choice in the browser, so it works offline too.

// Reads 0.25, 0,25, 1/4, 25%, 2.5e-1, 2.5×10^-1 and 10^-3. Anything else is NaN.
function readNumber(text) {
  const plain = text
    .replace(/\s/g, "")
    .replace(/[−–]/g, "-")
    .replaceAll(",", ".")
    .replace(/(^|[×x*·])10(?:\^|\*\*)\(?([-+]?\d+)\)?$/, (_, times, power) => `${times ? "" : 1}e${power}`);
  const number = String.raw`([-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)`;
  const [, top, bottom = 1, percent] = plain.match(RegExp(`^${number}(?:/${number})?(%)?°?$`, "i")) ?? [];
  return top / bottom / (percent ? 100 : 1);
}

function mountExercise(box, { label, answers, otherwise }) {
  box.classList.add("gv-exercise");
  const row = element("div", "gv-question", box);
  const verdict = element("p", "", box);
  verdict.role = "status";
  const say = (right, words) => {
    verdict.className = right ? "gv-right" : "gv-wrong";
    verdict.textContent = `${right ? "✓ Right." : "✗ Not yet."} ${words}`;
  };
  if (typeof answers[0].value === "string") {
    Object.assign(row, { role: "group", ariaLabel: label });
    for (const answer of answers) {
      const button = element("button", "", row, answer.value);
      button.onclick = () => {
        for (const other of row.children) other.ariaPressed = other === button;
        say(answer.right, answer.words);
      };
    }
    return;
  }
  const form = element("form", "gv-question", row);
  const input = element("input", "", element("label", "", form, `${label} `));
  Object.assign(input, { type: "text", size: 10, autocomplete: "off" });
  element("button", "", form, "Check");
  form.onsubmit = (event) => {
    event.preventDefault();
    // In 1,618 the comma may be a decimal point, or may group thousands. Allow either.
    const ungrouped = input.value.replace(/(?<=[1-9]\d*),(?=\d{3}(\D|$))/g, "");
    const typed = [input.value, ungrouped].map(readNumber).filter(Number.isFinite);
    const known = answers.find(({ value, within }) => typed.some((x) => Math.abs(x - value) <= within));
    if (!typed.length) say(false, "Type one number, such as 12, 0.25, 1/4 or 1e-3.");
    else say(known?.right ?? false, known?.words ?? otherwise);
  };
}
