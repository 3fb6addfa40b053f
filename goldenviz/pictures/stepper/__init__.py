"""The stepper. `film` puts it together from three panels, a caption and perhaps a question.

overview.py   the whole function, at the top left
ladder.py     the latest intervals, under it
close_up.py   the current interval, on the right
captions.py   the sentences under the picture
questions.py  the predictions
roles.py      the word that each probe is labelled with
names.py      how a long name is fitted in
moments.py    what all of these share
"""
