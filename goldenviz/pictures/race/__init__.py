"""The race: several searches of one function, side by side on a common clock.

film.py       puts the frames together
intervals.py  the left panel: each lane's interval and probes
backdrop.py   the curve and the axis behind them
progress.py   the right panel: a chart of the widths, over the piles
widths.py     that chart, and the finish line
piles.py      each lane's steps or evaluations, piling up
captions.py   the sentences under the picture
verdict.py    who won, and by how much
reasons.py    why, where the runs show it
endings.py    whether each lane finished, and which rules did not bind it
lane.py       what they share
"""
