// Slides by keyboard or clicker. jupyterlab-deck's own keys don't reach it on JupyterLab 4.7.
function deckKey() { return false; }
function watchDeck() {}
