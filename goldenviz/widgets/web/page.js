// Starts every view and exercise on a static page.

for (const data of document.querySelectorAll(".gv-page script[type='application/json']")) {
  const [box, parsed] = [data.parentNode, JSON.parse(data.textContent)];
  data.remove();
  if (box.matches(".gv-exercise")) mountExercise(box, parsed);
  else new Player(element("div", "", box)).load(parsed);
}

// A page that is one view is ready for a clicker as soon as it opens.
document.querySelector("main > .gv-view:only-child .gv-picture")?.focus();
