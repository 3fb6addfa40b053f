// @ts-check
// A clicker's way through a player: its tabs one after another, and in each the frames that the
// film's author chose, or else every position of its first slider.

/** @typedef {{ start: number, tour: number[], frames: { question: object | null }[] }} Film */

/**
 * List the frames to visit, or only the first and last if all are. A question is followed by its answer.
 * @param {Film} film
 */
function stopsOf({ start, tour, frames }) {
  if (!tour.length) return [start, frames.length - 1];
  return tour.flatMap((index, i) => {
    const lacksAnswer = frames[index].question && frames[index + 1] && tour[i + 1] !== index + 1;
    return lacksAnswer ? [index, index + 1] : [index];
  });
}

export class Tour {
  at = 0; // our place among the stops

  /** @param {any} player It makes a tour for each film that it shows. */
  constructor(player) {
    this.player = player;
    this.stops = stopsOf(player.film);
  }

  forward() {
    return this.move(1);
  }

  back() {
    return this.move(-1);
  }

  /** @param {number} by */
  move(by) {
    const { player } = this;
    if (player.film.tour.length) return this.goToStop(by) || this.enter(player.tab + by, by);
    const wouldPassStart = by < 0 && player.index === player.film.start;
    return (!wouldPassStart && player.step(by)) || this.enter(player.tab + by, by);
  }

  /** @param {number} by */
  goToStop(by) {
    const { player, stops } = this;
    const { index } = player;
    const from = stops[this.at];
    // The lecturer may have gone elsewhere by hand. Stops that they have passed count as seen, and
    // the frame that they chose becomes a stop, so that Back can return to it.
    if (!stops.includes(index)) {
      while ((stops[this.at + 1] - from) * (stops[this.at + 1] - index) < 0) this.at++;
      stops.splice(++this.at, 0, index);
    } else if (index !== from) {
      this.at = stops.indexOf(index);
    }
    if (!(this.at + by in stops)) return false;
    this.at += by;
    player.goTo(stops[this.at]);
    return true;
  }

  /**
   * Show a tab from its first stop, or going back from its last, and say whether there is one.
   * @param {number} tab
   * @param {number} by
   */
  enter(tab, by) {
    const { player } = this;
    const film = player.data.films[tab];
    if (film) player.choose(tab, stopsOf(film).at(by > 0 ? 0 : -1));
    return Boolean(film);
  }

  rewind() {
    this.enter(0, 1);
  }

  redraw() {
    this.player.choose(this.player.tab, this.player.index);
  }
}
