"""A user's program, written against release 0.1.0. It uses every name, keyword and command.

Run it in an empty folder. program.txt is what it printed on that release.
"""

import hashlib
import json
import random
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from PIL import Image

import goldenviz as gv

R = (5**0.5 - 1) / 2


def f(x):
    return (x - 4.1) * (x - 4.1)


def hill(x):
    return 3 - f(x)


def search(f, a, b, tol):
    c, d = b - R * (b - a), a + R * (b - a)
    fc, fd = f(c), f(d)
    while b - a > tol:
        if fc < fd:
            b, d, fd = d, c, fc
            c = b - R * (b - a)
            fc = f(c)
        else:
            a, c, fc = c, d, fd
            d = a + R * (b - a)
            fd = f(d)
    return (a + b) / 2


def show(label, *values):
    """Print floats to ten digits, since a library's last digits differ between machines."""
    print(f"{label}:", *(f"{v:.10g}" if isinstance(v, float) else v for v in values))


def show_run(label, run):
    kinds = [caution.kind for caution in run.cautions]
    show(label, run.method, len(run.steps), run.evaluations, *run.intervals[-1], run.reason, kinds)


def show_error(label, call):
    try:
        call()
    except Exception as error:
        public = [gv.FormulaError, gv.SearchError, ValueError, TypeError, OSError, ArithmeticError]
        show(label, [kind.__name__ for kind in public if isinstance(error, kind)])
    else:
        show(label, "no error")


def digest(thing):
    return hashlib.sha256(repr(thing).encode()).hexdigest()[:16]


def methods():
    rules = [{}, {"tol": 0.01}, {"rtol": 0.01}, {"ftol": 0.001, "budget": 30}, {"budget": 7}]
    rules.append({"resolution": 0.01, "budget": 40})
    rules.append({"tol": 0.1, "rtol": None, "ftol": None, "budget": None, "resolution": None})
    for method in (gv.golden, gv.trisection, gv.section, gv.dichotomous, gv.fibonacci, gv.grid):
        for rule in rules:
            if "rtol" in rule and method in (gv.fibonacci, gv.grid):
                rule = {"budget": 50} | rule
            show_run(f"{rule}", method(f, 3, 5, **rule))
        show_run("by name, maximize", method(f=hill, a=3, b=5, maximize=True))
        show_run("a formula", method("x^2 - 2x", 0, 3, budget=8))
        show_error("an unknown option", lambda method=method: method(f, 3, 5, maximise=True))
    show_run("no reuse", gv.golden(f, 3, 5, reuse=False))
    show_run("ratio", gv.section(f, 3, 5, ratio=0.7))
    show_run("the golden ratio", gv.section(f, 3, 5, ratio=R))
    show_error("ends reversed", lambda: gv.golden(f, 5, 3))
    show_error("an error in f", lambda: gv.golden(lambda x: 1 / 0, 3, 5))


def random_problems():
    """Every probe and cut of 2,000 problems, to the last bit. They need only + - * and /."""
    uniform = random.Random(0).random
    choices = [gv.golden, gv.golden, gv.trisection, gv.section, gv.dichotomous, gv.fibonacci]
    runs = []
    for number in range(2000):
        a, width, share, slope = 200 * uniform() - 100, 0.01 + 50 * uniform(), uniform(), uniform()
        sign = 1 if uniform() < 0.5 else -1

        def valley(x, bottom=a + share * width, slope=slope, sign=sign):
            return sign * (abs(x - bottom) * slope + (x - bottom) * (x - bottom))

        rule = {"tol": width * uniform() / 50} if number % 5 else {"budget": 2 + number % 23}
        if number % 6 == 1:
            rule["reuse"] = False
        run = choices[number % 6](valley, a, a + width, maximize=sign < 0, **rule)
        probes = [(probe.x, probe.value) for probe in run.probes]
        compared = [[probe.number for probe in step.probes] for step in run.steps]
        runs.append((run.intervals, probes, compared, run.evaluations))
    show("2,000 random problems", digest(runs))


def a_run():
    run = gv.golden(f, 3, 5, budget=4)
    show("members", isinstance(run, gv.Run), run.x, run.fx, run.f is f, run.maximize, run.watched)
    show("best", run.best.number, run.best.x, run.best.value)
    for step in run.steps:
        numbers = [probe.number for probe in step.probes], [probe.number for probe in step.new]
        show("step", step.number, *step.before, *step.after, *numbers)
    show("lost at", run.lost_at(4.1), run.lost_at(x_star=3.2), run.lost_at(9))
    print(run, run.to_csv().replace("\r\n", "\n"), run.to_markdown(), run.to_latex(), sep="\n")
    for name, text in [("a.csv", run.to_csv), ("a.md", run.to_markdown), ("a.tex", run.to_latex)]:
        show(name, run.save(name).read_bytes().decode() == text())
    show_error("saving again", lambda: run.save("a.md"))
    show("overwrite", run.save(path=Path("a.md"), overwrite=True))


def cautions():
    def endless(f, a, b):
        while True:
            f(b + 1)

    for run in [
        gv.golden("x", 0, 1),
        gv.golden(gv.rounded(f, 0.25), 3, 5),
        gv.golden(gv.noisy(f, 0.02, seed=12), 3, 5, tol=0.05),
        gv.golden(lambda x: 1 + f(x), 3, 5, tol=1e-12),
        gv.watch(endless, f, 3, 5),
    ]:
        for caution in run.cautions:
            show(caution.kind, caution)


def around_a_search():
    show_run("watch", gv.watch(search, f, 3, 5))
    by_name = gv.watch(search=search, f=f, a=3, b=5, tol=0.1, maximize=False, name="mine")
    show_run(f"watched {by_name.watched}", by_name)

    verdict = gv.looks_unimodal("x^4 - 2x^2", -2, 2)
    show("verdict", bool(verdict), verdict, len(verdict.samples), *verdict.witnesses[0])
    ax = Figure().add_subplot()
    verdict.draw(ax=ax)
    show("lines drawn", len(ax.lines))
    show("a hill", gv.looks_unimodal(f=hill, a=3, b=5, maximize=True, samples=11))

    a, b = walk = gv.bracket(f)
    show("bracket", a, b, walk.evaluations, walk, gv.stepper(walk))
    show("uphill", *gv.bracket(hill, 9, -0.5, maximize=True), *gv.bracket(f=f, start=1, step=2))

    meter = gv.rounded(f=f, step=0.25)
    show("rounded", meter(3), gv.rounded(f)(3.3), meter.readings)
    meter = gv.noisy(f=f, scale=0.1, seed=3, noise="cauchy", readings=5, combine="median")
    show("noisy", meter(4), meter(4), meter.readings, gv.noisy(f)(4), gv.noisy(f, 2)(4))


def formulas():
    for text in [
        "2 sin x - x²/10",
        "@(x) x.^2",
        r"\frac{e^x}{x^2}",
        "|x - 0,5|",
        "1 if x < 0 else x",
        "pi + cos x + tan x + sinh x + cosh x + tanh x + asin(x) + acos(x) + atan(x)",
        "exp(x) + ln(x) + log(x) + log10(x) + log2(x) + sqrt(x) + cbrt(x) + abs(x) + sign(x)",
        "floor(x) + ceil(x) + pow(x, 3) + min(x, 0.1) + max(x, 2, 3) + sec x + csc x + cot x",
    ]:
        g = gv.formula(text)
        show(text, g, repr(g), g(0.3), *g(np.array([0.3, 0.7])), *g([0.5]))
    show("no value", *(gv.formula(text=text)(0) for text in ("1/x", "ln x", "sqrt(x - 1)", "0^x")))
    show_error("ambiguous", lambda: gv.formula("1/2x"))
    try:
        gv.formula("x +* 2")
    except gv.FormulaError as error:
        show("position", error.position)


def views():
    run = gv.golden(f, 3, 5, budget=3)

    def draw(left, right, value):
        left.plot([0, value])
        return f"up to {value}"

    lanes = {"mine": search, "ours": gv.golden, "named": "golden, no reuse", "done": run}
    for view in [
        gv.stepper(run, True, True),
        gv.stepper(run=run, fog=False, predict=False, x_star=4.1, first_step=2, title="Mine"),
        gv.race(f, 3, 5),
        gv.race(f, 3, 5, ["Fibonacci", "dichotomous", "grid", "trisection"], budget=9),
        gv.race(f=f, a=3, b=5, methods=lanes, title="Four lanes", tol=0.1),
        gv.race(hill, 3, 5, maximize=True, rtol=0.01, ftol=1e-9, resolution=1e-9),
        gv.race(f, 3, 5, [gv.section], ratio=0.7),
        gv.race(f, 3, 5, "golden", reuse=False),
        gv.film(lambda ax, value: None, [1, 2], "k"),
        gv.film(draw=draw, values=[1, 2], label="top", panels=2, start=1, title="Own"),
        gv.gallery(),
        gv.two_probes(),
        gv.ratio_slider(),
        gv.derivation(),
    ]:
        show("view", view, view.save("view.html", overwrite=True).read_text("utf-8")[:15])

    view = gv.stepper(run)
    for picture in (view.save("a.gif"), view.save(path="a.png", frame=0)):
        with Image.open(picture) as image:
            show(picture.name, image.format, image.size, image.n_frames)
    show("a.pdf", view.save("a.pdf").read_bytes()[:5])
    show("a.svg", "The answer is the" in view.save("a.svg", frame=-1).read_text("utf-8"))
    show_error("saving again", lambda: view.save("a.gif"))
    show("playground", gv.playground(), gv.playground("x^2", -1, "pi", 0.1))
    show("playground", gv.playground(f="|x|", a=-1, b=2, tol=0.5))


def practice():
    def careless(f, a, b, tol):
        search(f, a, b, tol)

    def upside_down(f, a, b, tol):
        return search(lambda x: -f(x), a, b, tol)

    for feedback in (gv.check(search), gv.check(search=careless), gv.check(upside_down)):
        show("check", feedback.passed, feedback.mistake)
    for seed in (0, 7, "7", 20261234, "Ada", " Ada ", "Émile"):
        valley = gv.mystery(seed)
        print("mystery", repr(seed), valley(20), valley(61.8), valley.remaining)
    valley = gv.mystery(seed=5, budget=4)
    show("mystery", valley.a, valley.b, valley(50), valley, gv.mystery(5, 3).remaining)
    show("reveal", valley.reveal())
    show("opponent", gv.opponent(), gv.opponent(2), gv.opponent(probes=3))
    show("suspects", gv.suspect("A"), gv.suspect("b"), gv.suspect(letter="C"))
    show("exercise", gv.exercise("3.2"), gv.exercise(name="1.1"))


def goldenviz(arguments):
    command = [sys.executable, "-m", "goldenviz", *arguments.split()]
    result = subprocess.run(command, capture_output=True, text=True)
    show(f"goldenviz {arguments}", result.returncode)
    return result.stdout


def sheet_problems(path):
    return re.findall(r"(M..imize)</b> f\(x\) = (.*?), with (\d)", Path(path).read_text("utf-8"))


def commands():
    goldenviz("lab --copy-only")
    show("copied", Path("golden-section/00_start_here.ipynb").exists())
    show("JupyterLab", goldenviz("lab mine -- --version").split()[-1][0])

    Path("own").mkdir()
    cell = {"cell_type": "code", "execution_count": None, "metadata": {}, "outputs": []}
    cell["source"] = "import goldenviz as gv\ngv.stepper(gv.golden(abs, -1, 2), title='Ti' + 'tle')"
    notebook = {"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
    Path("own/lesson.ipynb").write_text(json.dumps(notebook))
    Path("site").mkdir()
    Path("site/index.html").write_text("old")
    goldenviz("site site --lessons own")
    goldenviz("site site --lessons own --overwrite")
    page = Path("site/lesson.html").read_text("utf-8")
    show("site", '"Title"' in page, "lesson.html" in Path("site/index.html").read_text("utf-8"))

    goldenviz("sheet")
    show("problems", *sheet_problems("problems.html"))
    goldenviz("sheet . -n 2")
    goldenviz("sheet . -n 2 --seed 5 --steps 3 --title Week --mysteries 1001 Ada --overwrite")
    key = Path("key.html").read_text("utf-8")
    show("key", "Week" in key, *sheet_problems("key.html"), *re.findall(r"<td>(.*?)</td>", key))
    for seed, steps in ((1, 2), (2026, 6)):
        goldenviz(f"sheet many --count 300 --seed {seed} --steps {steps} --overwrite")
        problems = sheet_problems("many/problems.html")
        show("problems", len(problems), digest(problems))

    print(goldenviz("links https://github.com/OWNER/NAME").splitlines()[0])
    print(goldenviz("links https://gitlab.com/OWNER/NAME --ref v1").splitlines()[0])


if __name__ == "__main__":
    methods()
    random_problems()
    a_run()
    cautions()
    around_a_search()
    formulas()
    views()
    practice()
    commands()
