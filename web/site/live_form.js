// The playground and the opponent on the live site. They show at once, from what the site stored,
// and Python starts when one of them is used.

import { button, element } from "../player/dom.js";
import { Form } from "../games/form.js";
import { holdingStill } from "../games/sliders.js";
import { addressWith, readAddress } from "./live_address.js";
import { Work } from "../player/work.js";

export class LiveForm extends Form {
  waiting = 0; // events that have not been answered
  madeBy; // the run of its cell that made the form at Python's end

  // `carry` takes this form and an event to Python. It ends when all the parts have been shown.
  constructor(box, { plan, parts }, carry) {
    super(box, JSON.parse(plan), new Work(), null);
    this.carry = carry;
    for (const [name, content] of Object.entries(parts)) this.show(name, content);
  }

  tell(event) {
    // A click that seemed to do nothing, as Python started, is often made again.
    if (event.kind === "click" && this.waiting && !this.madeBy) return;
    if (this.isClosed) return;
    this.wasUsed = true;
    if (!this.madeBy) this.say("Waiting for Python. The first time, this takes a few seconds.", false);
    this.countWaiting(1);
    this.carry(this, event)
      .catch((halt) => {
        this.sliders?.finish();
        this.say(`${halt.message} The pictures have not changed.`, true);
      })
      .finally(() => this.countWaiting(-1));
  }

  countWaiting(change) {
    this.waiting += change;
    this.box.ariaBusy = String(this.waiting > 0);
  }

  close() {
    super.close();
    this.isClosed = true;
  }
}

// Its problem is also in the page's address, so that it can be sent as a link.
export class LinkedPlayground extends LiveForm {
  // Only a page that has just opened takes its problem from the address.
  start(followsAddress) {
    this.offerLink();
    const given = followsAddress && readAddress(this.fields);
    this.isFromLink = Boolean(given);
    if (!given) return super.start(true);
    this.linkWords.textContent = given.unread.join(" ");
    this.resume(given.values);
    this.tableBox.start();
    this.replaceProblem();
  }

  // What the fields hold is the student's problem from now on, even before Python has answered.
  // The one that they had is put aside, so that a link loses them nothing.
  replaceProblem() {
    const earlier = this.work.answers()[this.id];
    const values = this.values();
    const isAnother = earlier && this.fields.some(({ name, value }) => (earlier[name] ?? value) !== values[name]);
    if (isAnother) this.work.keep(this.asideAs, [earlier, ...this.putAside]);
    this.work.keep(this.id, values);
  }

  get asideAs() {
    return `${this.id}: earlier problems`;
  }

  // The latest comes first.
  get putAside() {
    return this.work.answers()[this.asideAs] ?? [];
  }

  offerLink() {
    const row = element("p", "live-link", this.box);
    this.words.after(row);
    button(row, "Copy a link to this problem", () => this.copyLink());
    const back = button(row, "Back to your earlier problem", () => {
      const [latest, ...rest] = this.putAside;
      this.work.keep(this.asideAs, [...rest, this.values()]); // further presses go round them all
      this.work.keep(this.id, latest);
      this.resume(latest);
    });
    this.work.whenChanged(() => (back.hidden = !this.putAside.length));
    this.linkWords = element("span", "", row, { role: "status" });
  }

  async copyLink() {
    this.submitIfChanged(); // so that the sender sees what the link will show
    this.writeAddress(this.values());
    try {
      await navigator.clipboard.writeText(location.href);
      this.linkWords.textContent = location.protocol === "file:" ? "Copied. It names a file, so it works only on this computer." : "Copied.";
    } catch {
      this.linkWords.textContent = "Copy it from the address bar.";
    }
  }

  writeAddress(values) {
    history.replaceState(history.state, "", addressWith(this.fields, values));
  }

  tell(event) {
    if (event.kind === "submit") holdingStill(() => (this.linkWords.textContent = ""));
    super.tell(event);
  }

  show(part, value) {
    super.show(part, value);
    if (part === "reply" && this.madeBy && !this.reply.wrong) this.writeAddress(this.reply.state);
  }
}
