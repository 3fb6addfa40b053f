"""The stepper. Each frame shows one `Moment` of a run, from ../roles.py.

film.py       puts the frames together
panels.py     all that is drawn, and every label but a probe's role and fate
captions.py   the caption, the counter and the cautions under the picture
questions.py  the predictions
"""
