"""The stepper. `film` puts it together from its panels, a caption and perhaps a question.

panels.py     which of the next four a frame has
overview.py   the whole function, at the top left
whole.py      the whole function in a tall panel, when there is no ladder
ladder.py     the latest intervals, under it
close_up.py   the current interval, on the right
probes.py     the labelled probes of the two tall panels
tall.py       the rest of what those two share
captions.py   the sentences under the picture
onsets.py     the step at which each caution appears
questions.py  the predictions
roles.py      the word that each probe is labelled with
names.py      how a long name is fitted in
moments.py    what all of these share
"""
