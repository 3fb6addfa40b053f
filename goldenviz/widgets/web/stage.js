// One panel of a film. It draws matplotlib's fragments, and moves the camera between frames.

const PANEL_WIDTH = 360;

function element(tag, className, parent, text = "") {
  const made = Object.assign(document.createElement(tag), { className, textContent: text });
  parent.append(made);
  return made;
}

// The map from one camera's screen to another's, whole and sideways only.
// It is null if the zoom is too steep to watch.
function screenMap(from, to) {
  const [x, y] = [0, 1].map((axis) => {
    const [[a0, a1, p0, p1], [b0, b1, q0, q1]] = [from[axis], to[axis]];
    const scale = (((a1 - a0) / (b1 - b0)) * (q1 - q0)) / (p1 - p0);
    return { scale, shift: q0 + ((a0 - b0) / (b1 - b0)) * (q1 - q0) - p0 * scale };
  });
  if (![x, y].every(({ scale }) => scale > 1 / 200 && scale < 200)) return null;
  return {
    whole: `matrix(${x.scale},0,0,${y.scale},${x.shift},${y.shift})`,
    sideways: `matrix(${x.scale},0,0,1,${x.shift},0)`,
  };
}

class Stage {
  constructor(parent, height, fragments) {
    this.box = element("div", "gv-panel", parent);
    this.box.style.gridRow = `span ${Math.round(height / 150)}`;
    this.box.innerHTML = `<svg viewBox="0 0 ${PANEL_WIDTH} ${height}"></svg>`;
    this.svg = this.box.firstChild;
    this.fragments = fragments;
  }

  // A pointer's place across the panel, in the panel's own units.
  across(event) {
    const { left, width } = this.svg.getBoundingClientRect();
    return ((event.clientX - left) / width) * PANEL_WIDTH;
  }

  // An item is a fragment n that follows the camera, ~n if only sideways, or [n, x, y, gid]
  // if it is pinned to a spot.
  markup(item) {
    if (!Array.isArray(item)) return this.fragments[item < 0 ? ~item : item];
    const [number, x, y, gid = ""] = item;
    return `<g transform="translate(${x} ${y})" data-gid="${gid}">${this.fragments[number]}</g>`;
  }

  draw(panel, tween) {
    const old = this.panel;
    this.panel = panel;
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (!tween || still || !old?.items.some(Array.isArray) || !this.tween(old, panel)) {
      this.svg.innerHTML = panel.items.map((item) => this.markup(item)).join("");
    }
  }

  // Curves ride the camera and markers slide, both along straight lines and on one clock,
  // so a probe stays on its curve.
  tween(old, next) {
    const moves = old.camera && next.camera && String(old.camera) !== String(next.camera);
    const forward = moves && screenMap(old.camera, next.camera);
    if (moves && !forward) return false;
    const keys = (panel) => new Map(panel.items.map((item) => [item[3] ?? String(item), item]));
    const [before, after] = [keys(old), keys(next)];
    const ride = (map, item) => (item < 0 ? map.sideways : map.whole);
    const runs = [];
    const add = (item, motion) => {
      const name = JSON.stringify(motion);
      if (runs.at(-1)?.name !== name) runs.push({ name, motion, markup: "" });
      runs.at(-1).markup += this.markup(item);
    };
    for (const item of old.items) {
      if (moves && !Array.isArray(item)) {
        add(item, { transform: ["none", ride(forward, item)], opacity: [1, 0.35, 0] });
      } else if (!after.has(item[3] ?? String(item))) add(item, { opacity: [1, 0, 0, 0] });
    }
    const leaving = runs.length;
    const backward = moves && screenMap(next.camera, old.camera);
    for (const item of next.items) {
      const was = before.get(item[3] ?? String(item));
      if (moves && !Array.isArray(item)) add(item, { transform: [ride(backward, item), "none"] });
      else if (was === undefined) add(item, { opacity: moves ? [0, 0, 0, 1] : [0.2, 1] });
      else if (was[1] === item[1] && was[2] === item[2]) add(item, null);
      else add(item, { transform: [`translate(${was[1] - item[1]}px,${was[2] - item[2]}px)`, "none"] });
    }
    this.svg.innerHTML = runs.map((run) => `<g>${run.markup}</g>`).join("");
    [...this.svg.children].forEach((group, i) => {
      const { motion, name } = runs[i];
      if (!motion) return;
      group.classList.toggle("gv-riding", name.includes("matrix"));
      const timing = { duration: moves ? 560 : 200, easing: "ease-in-out", fill: "forwards" };
      const animation = group.animate(motion, timing);
      animation.onfinish = () => {
        if (i < leaving) group.remove();
        group.classList.remove("gv-riding");
        animation.cancel();
      };
    });
    return true;
  }
}
