"""The race: several searches of one function, side by side on a common clock.

film.py       puts the frames together, and writes their captions
intervals.py  the panel of intervals, on the left
widths.py     the panel of widths, on the right
endings.py    whether each lane finished, and which rules did not bind it
lane.py       what they share
"""
