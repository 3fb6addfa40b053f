"""Shapes, panels and films. Nothing here knows about searches.

style.py   colours and sizes
shapes.py  lines, rectangles, markers and text. Each writes its own SVG
panel.py   shapes in a box, a scale from values to positions, and labels that avoid each other
film.py    frames of panels, and the sliders that choose among them

The rest need matplotlib, so they are imported late:

stills.py  a frame as a matplotlib figure
export.py  a film as a PNG, SVG, PDF or GIF file, with its captions
plots.py   a film from a user's matplotlib function, for `gv.film`
"""
