"""The rows for `gv.plot` and `gv.explore`, each against a figure that is written by hand."""

from tests.benchmark.timing import row

# `by_hand` draws what gv.plot(run, 2) does, from numbers that it already has.
SET_UP = """
def by_hand(ax):
    step = run.steps[1]
    (a, b), (left, right), (c, d) = step.before, step.after, step.probes
    xs = np.linspace(3, 5, 200)
    ax.plot(xs, f(xs), color="black")
    ax.axvspan(left, right, color="C2", alpha=0.15, linewidth=0)
    ax.axvspan(right, b, color="grey", alpha=0.3, fill=False, hatch="//", linewidth=0)
    edge = ax.get_xaxis_transform()
    for word, x in ("keep", (left + right) / 2), ("discard", (right + b) / 2):
        ax.text(x, 0.98, word, transform=edge, ha="center", va="top")
    for probe, marker, word in (c, "C0o", "reused"), (d, "C1D", "new"):
        ax.plot(probe.x, probe.value, marker)
        ax.annotate(word, (probe.x, probe.value), (3, -12), textcoords="offset points")
    for name, x in zip("acdb", (a, c.x, d.x, b)):
        ax.axvline(x, color="grey", linestyle=":")
        ax.text(x, 0.02, f"${name}$", transform=edge, size="large")
    ax.set(xlabel="$x$", ylabel="$f(x)$", title="Iteration 2: $f(c)$ < $f(d)$")
    ax.margins(0.08, 0.3)

def shown(draw):
    made, ax = plt.subplots()
    draw(ax)
    made.savefig(io.BytesIO(), format="png", bbox_inches="tight")
    plt.close(made)

gv.explore(f, 0, 9)  # nearly the most iterations that an explorer has
"""


def measure(bench, value):
    with bench.running(SET_UP) as page:
        ours, theirs, explorer, figure = value(
            page,
            "milliseconds(lambda: shown(lambda ax: gv.plot(run, 2, ax)), lambda: shown(by_hand),"
            " lambda: gv.explore(f, 0, 9)._repr_mimebundle_(), inline_figure)",
        )
        row(
            "`gv.plot`, drawn and saved",
            f"{ours:.0f} ms; the same by hand {theirs:.0f} ms ({ours / theirs:.2f}×)",
            "1.2×",
            ours <= 1.2 * theirs,
        )
        size = bench.kilobytes_received(page)
        row(
            "building `gv.explore`, with its still and widgets",
            f"{explorer:.0f} ms ({explorer / figure:.2f} figures); {size:.0f} kB",
            "2 figures; 400 kB",
            explorer <= 2 * figure and size <= 400,
        )
