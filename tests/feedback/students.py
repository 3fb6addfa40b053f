"""Simulated students, who work a table in their own ways. They use nothing of the package."""

import math
import re
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from itertools import pairwise
from typing import NamedTuple

GOLDEN = (math.sqrt(5) - 1) / 2
# Each is a valley with its floor at t = 0, for t between -1 and 1.
SHAPES = [
    lambda t: t * t,
    lambda t: math.exp(2 * t) - 2 * t,
    lambda t: abs(t) + 0.3 * t,
    lambda t: -math.cos(2 * t),
    lambda t: t**4 + t * t - 3,
]
NAMES = [
    ("a", "c", "d", "b"),
    ("a", "x1", "x2", "b"),
    ("xl", "x2", "x1", "xu"),
    ("a_k", "λ_k", "μ_k", "b_k"),
    ("x0", "x1", "x2", "x3"),
    ("x1", "x3", "x4", "x2"),
    ("lower", "v", "u", "upper"),
]
ORDERS = [
    "a c d b fc fd",
    "a b c d fc fd",
    "a b d c fd fc",
    "a b c fc d fd",
    "c d fc fd a b",
    "a fa c fc d fd b fb",
    "a c d b",
    "a b d c",
]
# Layouts that leave something out. a' and b' are the ends after the row's cut.
PARTIAL = {
    "probes": ["c fc d fd", "c d fc fd", "d fd c fc", "c d"],
    "after": ["c d fc fd a' b'", "c fc d fd a' b'", "a' b' c d fc fd", "c d a' b'"],
    "intervals": ["a b", "a b width", "a b middle width", "a fa b fb"],
}
EXTRAS = {"width": "L", "distance": "d", "middle": "mid", "best": "xopt"}
STYLES = ["tab", "comma", "semicolon", "spaces", "aligned", "markdown", "latex", "R"]


class Slip(NamedTuple):
    row: int
    column: str  # or "side", for the wrong part kept
    goes_on: bool  # whether later work uses the wrong number, or it was only copied wrongly


class Student:
    def __init__(self, rng, partial=None):
        self.rng = rng
        width = rng.choice([1, 2, 3, 4, 5, 10, 2.5])
        self.a = rng.choice([0, 0, 1, 2, -1, -3, 10, 0.5])
        self.b = self.a + width
        floor = self.a + width * rng.uniform(0.05, 0.95)
        shape, size = rng.choice(SHAPES), rng.choice([3, 10, 40])
        self.maximize = rng.random() < 0.4
        sign = -1 if self.maximize else 1
        self.f = lambda x: sign * size * shape((x - floor) / width)
        self.gives_ends = rng.random() < 0.5

        self.ratio = rng.choice(["exact", "0.618", "0.382"])
        self.new_probe = rng.choice(["carried", "carried", "afresh", "mirrored"])
        self.decimals = rng.choice([2, 3, 4, 4, 6])
        self.rounding = rng.choice([ROUND_HALF_UP, ROUND_HALF_UP, ROUND_DOWN])
        self.carries_rounded = rng.random() < 0.5  # by hand. A program keeps every digit
        self.reads_rounded = self.carries_rounded and rng.random() < 0.7
        self.drops_zeros = rng.random() < 0.25
        self.steps = rng.randint(2, {2: 4, 3: 7, 4: 9, 6: 14}[self.decimals])
        if self.new_probe == "mirrored":  # its errors grow at every step
            self.steps = min(self.steps, 4)

        self.style = rng.choice(STYLES)
        self.has_headings = rng.random() < 0.75
        self.names = dict(zip("acdb", rng.choice(NAMES), strict=True))
        self.first_count = rng.choice([None, 0, 1, 1])
        extras = rng.sample(sorted(EXTRAS), rng.choice([0, 0, 1, 2]))
        self.columns = rng.choice(ORDERS).split() + extras
        can_be_blank = self.style != "spaces" and self.new_probe != "afresh"
        self.leaves_blanks = can_be_blank and rng.random() < 0.15
        self.closes_with_ends = self.style != "spaces" and rng.random() < 0.15
        self.decimal_comma = self.style in ("tab", "semicolon", "aligned") and rng.random() < 0.3
        self.minus = rng.choice("--−")
        self.brackets = False
        if partial:
            self.columns = rng.choice(PARTIAL[partial]).split()
            self.steps = max(self.steps, 4)
            self.leaves_blanks = self.closes_with_ends = False
            self.brackets = partial == "after" and self.style != "comma" and rng.random() < 0.5
            if partial == "after" and rng.random() < 0.5:
                self.names = {"a": "from", "c": "a_k", "d": "b_k", "b": "to"}

    def rounded(self, x):
        return Decimal(repr(x)).quantize(Decimal(1).scaleb(-self.decimals), self.rounding)

    def place(self, a, b, side):
        if self.ratio == "0.382":
            return a + (0.382 if side == "c" else 0.618) * (b - a)
        r = GOLDEN if self.ratio == "exact" else 0.618
        return b - r * (b - a) if side == "c" else a + r * (b - a)

    def choose_slip(self):
        """Any slip that is large enough to see, and that the table is long enough to show."""
        rows = self.work()
        while True:
            slip = Slip(
                self.rng.randint(1, self.steps),
                self.rng.choice([*self.columns, "side"]),
                self.rng.random() < 0.6,
            )
            row = rows[slip.row - 1]
            if slip.column in ("a'", "b'"):  # it is made in the next row's ends
                return Slip(slip.row + 1, slip.column[0], slip.goes_on)
            if slip.column in row["blank"]:
                continue
            if slip.column == "side":
                above = rows[max(slip.row - 2, 0)]
                gap = abs(above["fc"] - above["fd"])
                if slip.row > 1 and gap > 4 * self.unit(above) + 3 * self.wobble(above):
                    return slip
            elif slip.row == 1 and slip.column in ("a", "b"):
                if self.gives_ends:
                    return slip._replace(goes_on=False)
            elif slip.column in ("a", "c", "d", "b", "fc", "fd"):
                return slip
            elif (
                self.steps >= 4 and len({f"{r[slip.column]:.2f}" for r in rows[: self.steps]}) >= 3
            ):
                return slip._replace(goes_on=False)

    def unit(self, row):
        """The size of the coarsest last digit in a row. Dropped zeros make it coarser."""
        decimals = self.decimals
        for column in ("a", "c", "d", "b", "fc", "fd"):
            shown = len(re.split("[.,]", self.cell(row.get(column, 0)) + ".")[1])
            decimals = min(decimals, shown if shown >= 2 else decimals)
        return 10.0**-decimals

    def wobble(self, row):
        """How much f may move with the last digit of a place."""
        moves = (-self.unit(row), self.unit(row))
        return max(abs(self.f(row[p] + move) - self.f(row[p])) for p in "acdb" for move in moves)

    def error(self, row, column):
        size = 6 * self.unit(row) + self.rng.uniform(0.01, 0.08) * (row["b"] - row["a"])
        if column.startswith("f"):
            size = 6 * self.unit(row) + self.rng.uniform(4, 20) * self.wobble(row)
            size += abs(self.f(row["c"]) - self.f(row["d"])) / 20
        return self.rng.choice([-1, 1]) * size

    def work(self, slip=None):
        """The rows, as numbers. A slip that goes on is made where its number is worked out."""
        slip = slip or Slip(0, "", False)
        now, exact = {"a": self.a, "b": self.b}, {}
        rows, new, blank = [], "cd", set()
        shows_after = "a'" in self.columns
        for number in range(1, self.steps + 1 + shows_after):

            def make_slip(columns, number=number):
                if slip.row == number and slip.goes_on and slip.column in columns:
                    whole = {p: self.place(now["a"], now["b"], p) for p in "cd"} | now
                    now[slip.column] = self.keep(now[slip.column] + self.error(whole, slip.column))
                    exact.pop(slip.column, None)

            make_slip(["a", "b"])
            for probe in new:
                exact[probe] = self.place(now["a"], now["b"], probe)
                if self.new_probe == "mirrored" and number > 1:
                    exact[probe] = now["a"] + now["b"] - now["d" if probe == "c" else "c"]
                now[probe] = self.keep(exact[probe])
            make_slip(["c", "d"])
            for probe in new:
                x = now[probe] if self.reads_rounded else exact.get(probe, now[probe])
                now["f" + probe] = self.keep(self.f(x))
            make_slip(["fc", "fd"])

            keeps_left = now["fc"] > now["fd"] if self.maximize else now["fc"] < now["fd"]
            row = now | self.extras(now, keeps_left) | {"blank": blank}
            if slip.row == number and not slip.goes_on and slip.column != "side":
                row[slip.column] += self.error(now, slip.column)
            rows.append(row)

            if slip.column == "side" and slip.row == number + 1:
                keeps_left = not keeps_left
            if keeps_left:
                now.update(b=now["d"], d=now["c"], fd=now["fc"])
                new, blank = "c", {"a", "fa", "d", "fd"}
            else:
                now.update(a=now["c"], c=now["d"], fc=now["fd"])
                new, blank = "d", {"b", "fb", "c", "fc"}
            new = "cd" if self.new_probe == "afresh" else new
            blank = blank if self.leaves_blanks else set()
        if shows_after:
            return [row | {"a'": below["a"], "b'": below["b"]} for row, below in pairwise(rows)]
        if self.closes_with_ends:
            rows.append({"a": now["a"], "b": now["b"], "blank": set()})
        return rows

    def keep(self, x):
        return float(self.rounded(x)) if self.carries_rounded else x

    def extras(self, now, keeps_left):
        a, b = now["a"], now["b"]
        return {
            "fa": self.f(a),
            "fb": self.f(b),
            "width": b - a,
            "distance": self.place(a, b, "d") - a,
            "middle": (a + b) / 2,
            "best": now["c" if keeps_left else "d"],
        }

    def cell(self, x):
        text = f"{self.rounded(float(x)):f}"
        if self.drops_zeros:
            text = text.rstrip("0").rstrip(".")
        return text.replace(".", "," if self.decimal_comma else ".").replace("-", self.minus)

    def heading(self, column):
        if column in EXTRAS:
            return EXTRAS[column]
        return f"f({self.names[column[1]]})" if column[0] == "f" else self.names[column[0]]

    def row_of(self, slip):
        """Where the slip is first written down."""
        return slip.row - ("a'" in self.columns and slip.column in ("a", "b", "side"))

    def write(self, rows):
        lines = []
        for row in rows:
            shown = set(row) - row["blank"]
            lines.append([self.cell(row[c]) if c in shown else "" for c in self.columns])
        head = [self.heading(column) for column in self.columns]
        if self.brackets:
            i = self.columns.index("a'")
            head[i : i + 2] = ["interval"]
            for line in lines:
                line[i : i + 2] = [f"[{line[i]}, {line[i + 1]}]"]
        if self.first_count is not None:
            lines = [[str(i), *line] for i, line in enumerate(lines, self.first_count)]
            head.insert(0, "k")
        if self.style == "R":
            lines = [[f"[{i},]", *(c or "NA" for c in line)] for i, line in enumerate(lines, 1)]
            head = ["", *(head if self.has_headings else [f"[,{i + 1}]" for i in range(len(head))])]
        if self.has_headings or self.style == "R":
            lines.insert(0, head)
        return "\n".join(self.joined(lines)) + "\n"

    def joined(self, lines):
        if self.style in ("aligned", "R"):
            gap = " " if self.style == "R" else "   "
            widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
            return [gap.join(map(str.rjust, line, widths)) for line in lines]
        if self.style == "markdown":
            rule = [["---"] * len(lines[0])] if self.has_headings else []
            return [f"| {' | '.join(line)} |" for line in [lines[0], *rule, *lines[1:]]]
        if self.style == "latex":
            body = [" & ".join(c and f"${c}$" for c in line) + r" \\ \hline" for line in lines]
            return [r"\begin{tabular}{|r|r|}", *body, r"\end{tabular}"]
        separator = {"tab": "\t", "comma": ",", "semicolon": ";", "spaces": " "}[self.style]
        return [separator.join(line) for line in lines]
