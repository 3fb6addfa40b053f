// The lesson as a notebook, with the student's code and answers in it.

export function notebookLink(words) {
  const link = document.querySelector("a.gv-notebook[download]").cloneNode();
  link.textContent = words;
  return link;
}

function notebookText(cells, work) {
  const notebook = JSON.parse(JSON.parse(document.querySelector("script.site-notebook").textContent));
  // From the last to the first, so that a cell that is put in moves none that is yet to be found.
  [...cells].reverse().forEach(({ place, isSpare, isEdited, source }, number) => {
    if (!isEdited) return;
    const own = { cell_type: "code", id: `own-${number}`, metadata: {}, execution_count: null, outputs: [], source };
    if (isSpare) notebook.cells.splice(place, 0, own);
    else notebook.cells[place].source = source;
  });
  if (work.latest()) notebook.metadata.goldenviz = work.latest();
  return `${JSON.stringify(notebook, null, 1)}\n`;
}

// Each link gets the newest text just before it is followed, or saved from its menu.
export function offerOwnNotebook(cells, work) {
  for (const name of ["click", "auxclick", "contextmenu"]) {
    document.addEventListener(name, ({ target }) => {
      const link = target.closest?.("a.gv-notebook[download]");
      if (link) link.href = URL.createObjectURL(new Blob([notebookText(cells, work)], { type: "application/x-ipynb+json" }));
    });
  }
}
