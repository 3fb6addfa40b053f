"""Shapes, panels and films. Nothing here knows about searches.

`stills`, `plots`, `plot_svg` and `plot_style` need matplotlib. The rest is plain Python.
"""
