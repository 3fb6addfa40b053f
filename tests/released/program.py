"""A user's program, written from the released manual. It uses every name, keyword and command.

Run it in an empty folder. program.txt is what it printed on the release. It prints results, and
never the package's own sentences, which may change.
"""

import csv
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
    show(label, run.method, len(run.steps), run.evaluations, *run.intervals[-1], kinds)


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


def mentions(text, *numbers):
    """Whether each of these is among the numbers in a text, to three decimals."""
    found = [float(number) for number in re.findall(r"\d+(?:\.\d+)?", str(text))]
    return all(any(abs(number - each) < 1e-3 for each in found) for number in numbers)


def is_saved(view):
    return "</html>" in view.save("view.html", overwrite=True).read_text("utf-8")


def methods():
    rules = [{}, {"tol": 0.01}, {"rtol": 0.01}, {"ftol": 0.001, "budget": 30}, {"budget": 7}]
    rules += [{"steps": 4}, {"steps": 3, "ties": "left", "notation": "x1x2"}]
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
    show_run("its reuse", gv.section(f, 3, 5, ratio=R, reuse=False))
    show_error("ends reversed", lambda: gv.golden(f, 5, 3))
    show_error("an error in f", lambda: gv.golden(lambda x: 1 / 0, 3, 5))


def conventions():
    for notation in ("ours", "x1x2", "bazaraa", "chapra", "a, p, q, b"):
        run = gv.golden("2 sin x - x^2/10", 0, 4, maximize=True, steps=8, notation=notation)
        show(notation, run.x, run.to_csv().splitlines()[0])
    for ties in ("left", "right"):
        show_run(ties, gv.golden(lambda x: 1, 0, 1, steps=2, ties=ties))
    for ratio, reuse in ((0.618, True), (0.382, True), (0.618, False)):
        run = gv.golden(f, 3, 5, steps=5, ratio=ratio, decimals=4, reuse=reuse)
        show(f"by hand with {ratio}", run.x, *(probe.x for probe in run.probes))
    show_run("gap", gv.dichotomous(f, 3, 5, gap=0.01, tol=0.1))
    show_run("gap", gv.fibonacci(f, 3, 5, gap=0.01, steps=5))


def random_problems():
    """Every probe and cut of 500 problems, to the last bit. They need only + - * and /."""
    uniform = random.Random(0).random
    choices = [gv.golden, gv.golden, gv.trisection, gv.section, gv.dichotomous, gv.fibonacci]
    runs = []
    for number in range(500):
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
    show("500 random problems", digest(runs))


def a_run():
    run = gv.golden(f, 3, 5, budget=4)
    show("members", isinstance(run, gv.Run), run.x, run.fx, run.f is f, run.maximize, run.watched)
    show("best", run.best.number, run.best.x, run.best.value)
    for step in run.steps:
        numbers = [probe.number for probe in step.probes], [probe.number for probe in step.new]
        show("step", step.number, *step.before, *step.after, *numbers)
    show("lost at", run.lost_at(4.1), run.lost_at(x_star=3.2), run.lost_at(9))
    show("reason", isinstance(run.reason, str))
    print(run.to_csv().replace("\r\n", "\n"))
    places = [probe.x for probe in run.probes]
    show(
        "tables", *(mentions(table, *places) for table in (run, run.to_markdown(), run.to_latex()))
    )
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
        gv.golden("|x - 4.1|", 3, 5, ratio=0.62, steps=60),
        gv.section(f, 3, 5, ratio=0.618),
        gv.watch(endless, f, 3, 5),
        gv.watch(search, hill, 3, 5, maximize=True),
        gv.watch(lambda f, a, b, tol: search(f, a, b, tol) - 1, f, 3, 5),
    ]:
        show("cautions", *(caution.kind for caution in run.cautions if str(caution)))


def around_a_search():
    show_run("watch", gv.watch(search, f, 3, 5))
    by_name = gv.watch(search=search, f=f, a=3, b=5, tol=0.1, maximize=False, name="mine")
    show_run(f"watched {by_name.watched}", by_name)

    verdict = gv.looks_unimodal("x^4 - 2x^2", -2, 2)
    show("verdict", bool(verdict), len(verdict.samples), *verdict.witnesses[0])
    ax = Figure().add_subplot()
    verdict.draw(ax=ax)
    show("lines drawn", len(ax.lines) > 0)
    show("a hill", bool(gv.looks_unimodal(f=hill, a=3, b=5, maximize=True, samples=11)))

    a, b = walk = gv.bracket(f)
    show("bracket", a, b, walk.evaluations, is_saved(gv.stepper(walk)))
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
        "e + tg x + lg x + log_3(x) + log₃(x)",
        "pi + cos x + tan x + sinh x + cosh x + tanh x + asin(x) + acos(x) + atan(x)",
        "exp(x) + ln(x) + log(x) + log10(x) + log2(x) + sqrt(x) + cbrt(x) + abs(x) + sign(x)",
        "floor(x) + ceil(x) + pow(x, 3) + min(x, 0.1) + max(x, 2, 3) + sec x + csc x + cot x",
    ]:
        g = gv.formula(text)
        show(text, g(0.3), gv.formula(str(g))(0.3), *g(np.array([0.3, 0.7])), *g([0.5]))
    show("no value", *(gv.formula(text=text)(0) for text in ("1/x", "ln x", "sqrt(x - 1)", "0^x")))
    for text in ("1/2x", "x^2 - 2x [0,3]", "sin 2(x+1)", "e^-x/2", "1·5", "=-x^2", "R + r"):
        show_error(text, lambda text=text: gv.formula(text))
    try:
        gv.formula("x +* 2")
    except gv.FormulaError as error:
        show("position", error.position)


def views():
    run = gv.golden(f, 3, 5, budget=3)

    def draw(left, right, value):
        left.semilogy([value**k for k in range(20)], "C2o-")
        left.set(xlabel="step", ylabel="width", ylim=(1e-6, 2))
        return f"up to {value}"

    lanes = {"mine": search, "ours": gv.golden, "named": "golden, no reuse", "done": run}
    for view in [
        gv.stepper(run, True, True),
        gv.stepper(run=run, fog=False, predict=False, x_star=4.1, first_step=2, title="Mine"),
        gv.stepper(run, panels=1),
        gv.stepper(run, panels=2),
        gv.race(f, 3, 5),
        gv.race(f, 3, 5, ["Fibonacci", "dichotomous", "grid", "trisection"], budget=9),
        gv.race(f=f, a=3, b=5, methods=lanes, title="Four lanes", tol=0.1),
        gv.race(hill, 3, 5, maximize=True, rtol=0.01, ftol=1e-9, resolution=1e-9),
        gv.race(f, 3, 5, [gv.section], ratio=0.7),
        gv.race(f, 3, 5, "golden", reuse=False),
        gv.race(f, 3, 5, ["golden", "dichotomous"], steps=4, ratio=0.618, gap=0.01, ties="left"),
        gv.race(f, 3, 5, notation="chapra"),
        gv.film(lambda ax, value: None, [1, 2], "k"),
        gv.film(draw=draw, values=[1, 2], label="top", panels=2, start=1, title="Own"),
        gv.gallery(),
        gv.two_probes(),
        gv.ratio_slider(),
        gv.derivation(),
        gv.sliding_pair(),
        gv.two_probes(notation="chapra"),
        gv.sliding_pair(notation="x1x2"),
        gv.ratio_slider(notation="bazaraa"),
        gv.derivation(notation="a, p, q, b"),
        gv.fibonacci_lengths(),
        gv.trace(search, "x^2 - 2x", 0, 3),
        gv.trace(search=search, f=hill, a=3, b=5, tol=0.1, maximize=True, first_frame=4),
    ]:
        show("view", is_saved(view))
    show("the race's evaluations", mentions(gv.race(f, 3, 5, tol=0.001), 17, 38))

    view = gv.stepper(run)
    for picture in (view.save("a.gif"), view.save(path="a.png", frame=0)):
        with Image.open(picture) as image:
            show(picture.name, image.format, image.n_frames)
    show("a.pdf", view.save("a.pdf").read_bytes()[:5])
    show("a.svg", "<svg" in view.save("a.svg", frame=-1).read_text("utf-8"))
    show_error("saving again", lambda: view.save("a.gif"))
    gv.playground()
    show("playground", mentions(gv.playground("(x - 2)^2", -1, "pi", 0.1), 9))
    show("playground", mentions(gv.playground(f=f, a=3, b=5, tol=0.001), 17))


def own_work():
    def careless(f, a, b, tol):
        search(f, a, b, tol)

    def upside_down(f, a, b, tol):
        return search(lambda x: -f(x), a, b, tol)

    for feedback in [
        gv.check(search),
        gv.check(search=careless),
        gv.check(upside_down),
        gv.check(upside_down, maximize=True),
        gv.check(lambda lo, hi, eps, func: search(func, lo, hi, eps)),
        gv.check(lambda f, interval, tol: {"x": search(f, *interval, tol)}),
        gv.check(lambda f, a, b, tol: search(f, a, b, 10 * tol)),
        gv.check(lambda f, a, b, tol: f(search(f, a, b, tol))),
        gv.check(lambda f, a, b, tol: 1 / 0),
    ]:
        show("check", feedback.passed, feedback.mistake)

    rows = [[0, 1.528, 2.472, 4], [0, 0.944, 1.528, 2.472], [0, 0.584, 0.944, 1.528]]
    typed = "\n".join(["a c d b", *(" ".join(f"{x:.3f}" for x in row) for row in rows)])
    Path("table.txt").write_text(typed)
    thirds = gv.trisection(hill, 3, 5, steps=3, maximize=True).to_csv()
    for feedback in [
        gv.check_table(typed, "(x - 1)^2"),
        gv.check_table(typed.replace(".", ","), "(x - 1)^2", 0, 4),
        gv.check_table(Path("table.txt"), "(x - 1)^2"),
        gv.check_table(rows, "(x - 1)^2"),
        gv.check_table([1.528, 2.472, 0.944, 0.584], "(x - 1)^2", 0, 4),
        gv.check_table(typed.replace("0.584", "0.684"), "(x - 1)^2"),
        gv.check_table(table=thirds, f=hill, a=3, b=5, maximize=True),
    ]:
        show("table", feedback.passed, feedback.row, feedback.method)
    show_error("no table", lambda: gv.check_table("some words", f))


def practice():
    for seed in (0, 7, "7", 20261234, "Ada", " Ada ", "Émile"):
        valley = gv.mystery(seed)
        print("mystery", repr(seed), valley(20), valley(61.8), valley.remaining)
    valley = gv.mystery(seed=5, budget=4)
    show("mystery", valley.a, valley.b, valley(50), gv.mystery(5, 3).remaining)
    show("reveal", mentions(valley.reveal(), 76.7925))
    show("opponent", mentions(gv.opponent(), 5), mentions(gv.opponent(probes=3), 3))
    show("suspects", *map(is_saved, [gv.suspect("A"), gv.suspect("b"), gv.suspect(letter="C")]))
    gv.fog_game()
    Path("exercises.toml").write_text('["12.1"]\nlabel = "My label"\nanswer = 0.382')
    show(
        "exercise",
        "My label" in str(gv.exercise("12.1")),
        "[3, 10]" in str(gv.exercise(name="1.1")),
    )
    show("tally", "12.1" in str(gv.tally()))


def goldenviz(arguments):
    command = [sys.executable, "-m", "goldenviz", *arguments.split()]
    result = subprocess.run(command, capture_output=True, text=True)
    show(f"goldenviz {arguments}", result.returncode)
    return result.stdout


def key_in(folder):
    with Path(folder, "key.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def cell(source, *tags, **metadata):
    blank = {"cell_type": "code", "execution_count": None, "outputs": []}
    return blank | {"source": source, "metadata": {"tags": tags, **metadata}}


def commands():
    goldenviz("lab --copy-only")
    show("copied", Path("golden-section/00_start_here.ipynb").exists())
    show("JupyterLab", goldenviz("lab mine -- --version").split()[-1][0])

    Path("own").mkdir()
    card = {"group": "My group", "picture": {"frame": 3, "panel": 0}}
    cells = [
        cell("import goldenviz as gv", "set-up"),
        cell("gv.stepper(gv.golden(abs, -1, 2), title='Ti' + 'tle')", "needs-python", site=card),
        cell("1 / 0", "raises-exception", "run-by-hand"),
        cell("'PRIVATE'", "notebook-only"),
        cell("'PRIVATE'", slideshow={"slide_type": "notes"}),
    ]
    notebook = {"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 4}
    Path("own/lesson.ipynb").write_text(json.dumps(notebook))
    Path("site").mkdir()
    Path("site/index.html").write_text("old")
    goldenviz("site site --lessons own")
    for arguments in ("site site --lessons own --overwrite", "site live --live --lessons own"):
        goldenviz(arguments)
        folder = Path(arguments.split()[1])
        page, front = ((folder / name).read_text("utf-8") for name in ("lesson.html", "index.html"))
        show(
            "page",
            '"Title"' in page,
            "PRIVATE" in page,
            "lesson.html" in front,
            "My group" in front,
        )
    show("licences", Path("live/course-python/licences").is_dir())

    goldenviz("sheet")
    show("written", *(Path(name).exists() for name in ("problems.html", "key.html", "key.csv")))
    goldenviz("sheet . -n 2")
    goldenviz("sheet . -n 2 --seed 5 --steps 3 --title Week --mysteries 1001 Ada --overwrite")
    show("title", "Week" in Path("key.html").read_text("utf-8"))
    for row in key_in("."):
        show("key", *row)
    for options in (
        "--seed 0",
        "-n 300 --seed 1 --steps 2",
        "-n 300 --seed 2026 --steps 6",
        "-n 30 --seed walrus --notation chapra --one-per-page",
    ):
        goldenviz(f"sheet many {options} --overwrite")
        show("key", len(key_in("many")), digest(key_in("many")))

    for printed in (
        goldenviz("links https://github.com/OWNER/NAME"),
        goldenviz("links https://gitlab.com/OWNER/NAME --ref v1"),
    ):
        show("link", re.search(r"https://mybinder.org/v2/[^)]+", printed)[0])


if __name__ == "__main__":
    methods()
    conventions()
    random_problems()
    a_run()
    cautions()
    around_a_search()
    formulas()
    views()
    own_work()
    practice()
    commands()
