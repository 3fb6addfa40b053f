// A clicker's way through a player: the stops of each film, and its tabs one after another.

// The frames that a film's author chose. A question is always followed by its answer.
function chosenStops({ tour, frames }) {
  const stops = [];
  tour.forEach((index, i) => {
    stops.push(index);
    if (frames[index].question && frames[index + 1] && tour[i + 1] !== index + 1) stops.push(index + 1);
  });
  return stops;
}

// The way through one film. `stops` are indices of frames, and `at` is our place among them.
class Route {
  constructor(film) {
    this.stops = film.tour.length ? chosenStops(film) : [film.start];
    this.at = 0;
  }

  get frame() {
    return this.stops[this.at];
  }

  // The lecturer may have gone elsewhere by hand. Stops that they have passed count as seen, and
  // the frame that they chose becomes a stop, so that Back can return to it.
  joinAt(index) {
    if (index === this.frame) return;
    if (this.stops.includes(index)) {
      this.at = this.stops.indexOf(index);
      return;
    }
    const from = this.frame;
    while ((this.stops[this.at + 1] - from) * (this.stops[this.at + 1] - index) < 0) this.at++;
    this.stops.splice(++this.at, 0, index);
  }

  // For a film with no tour: every position of its first slider, from the earliest that was shown.
  followSlider({ film, index, sizes, wholeSteps }) {
    const stride = sizes[1] ?? 1;
    const earliest = Math.floor(Math.min(this.stops[0], index) / stride) * stride + (index % stride);
    this.stops = [];
    for (let i = earliest; i < film.frames.length; i += stride) {
      if (i === earliest || i === index || !(wholeSteps && film.frames[i].mid_step)) this.stops.push(i);
    }
    this.at = this.stops.indexOf(index);
  }
}

export class Tour {
  constructor(player) {
    this.player = player;
    this.routes = player.data.films.map((film) => new Route(film));
  }

  forward() {
    return this.move(1);
  }

  back() {
    return this.move(-1);
  }

  move(by) {
    const { player, routes } = this;
    const route = routes[player.tab];
    if (player.film.tour.length) route.joinAt(player.index);
    else route.followSlider(player);
    if (route.at + by in route.stops) {
      route.at += by;
      player.positionsFor(route.frame).forEach((position, slider) => player.moveTo(slider, position));
      return true;
    }
    const tab = player.tab + by;
    if (!routes[tab]) return false;
    if (by > 0) routes[tab] = new Route(player.data.films[tab]);
    player.choose(tab, routes[tab].frame);
    return true;
  }

  rewind() {
    this.routes[0] = new Route(this.player.data.films[0]);
    this.player.choose(0, this.routes[0].frame);
  }

  redraw() {
    this.player.choose(this.player.tab, this.player.index);
  }

  vote(number) {
    const question = this.player.quiz.open(this.player.index);
    if (question) this.player.answer(question.choices[number - 1]);
    return Boolean(question);
  }
}
