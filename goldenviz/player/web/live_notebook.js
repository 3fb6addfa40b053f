// The lesson as a notebook, with the student's code and answers in it.

export function notebookLink(words) {
  const link = document.querySelector("a.gv-notebook[download]").cloneNode();
  link.textContent = words;
  return link;
}

function notebookText(cells, work) {
  const notebook = JSON.parse(JSON.parse(document.querySelector("script.site-notebook").textContent));
  const codeCells = notebook.cells.filter((cell) => cell.cell_type === "code");
  cells.forEach(({ isSpare, isEdited, source }, index) => {
    if (!isEdited) return;
    if (!isSpare) codeCells[index].source = source;
    else notebook.cells.push({ cell_type: "code", id: `own-${index}`, metadata: {}, execution_count: null, outputs: [], source });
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
