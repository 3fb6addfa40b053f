"""`goldenviz site --lessons`, on an instructor's own folder."""

import asyncio
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import psutil
import pytest
from jupyter_client.manager import AsyncKernelManager
from nbformat.v4 import new_output

from tests.commands import goldenviz
from tests.notebooks import code, files_in, picture, put, text, write
from tests.sites import read_page

OURS = {"index.html", "course.css", "course.js", ".nojekyll"}
OURS |= {"course-maths.woff", "course-maths-licence.txt"}
OWN, OUT = Path("own"), Path("out")
NOTES = {"slide_type": "notes"}


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def build(capsys):
    def run(*options, into=OUT):
        status = goldenviz("site", into, "--lessons", OWN, *options)
        return status, "".join(capsys.readouterr())

    return run


def page(name):
    return read_page(OUT / name)


@pytest.mark.slow
def test_only_what_a_page_refers_to_is_published(build):
    wanted = ["data/x.csv", "a b/c.png", "d.png", "e.png", "f.png", "g.png", "h.png"]
    for name in [*wanted, "exercises.toml", "marks.csv", "data/marks.csv", "key.pdf"]:
        put(OWN / name, name if name in wanted else "SECRET")
    put(OWN / "more/read.md", "![](../e.png) [back](../a.ipynb)")
    put(OWN / "demo.html", "<link rel=stylesheet href=demo.css><img srcset='f.png 1x, g.png 2x'>")
    put(OWN / "demo.css", "p { background: url('h.png') }")
    put(OWN / "data/README.md", "# Data")
    put(OWN / "._a.ipynb", b"\0")
    write(
        OWN / "a.ipynb",
        text("# SECRET\n[key](key.pdf)", slideshow=NOTES),
        text("SECRET [marks](marks.csv)", tags=["notebook-only"]),
        code("print('SECRET')", slideshow=NOTES),
        text("[x](data/x.csv) ![](a%20b/c.png) <img src='./d.png?raw=1'> [more](more/read.md)"),
        text("<iframe src=demo.html></iframe> <!-- [SECRET](key.pdf) --> `[no](key.pdf)`"),
    )
    status, said = build()
    files = files_in(OUT)
    pages = {"a.html", "more/read.html", "data/README.html", "demo.html", "demo.css"}
    assert status == 0 and "Done" in said and files.keys() == {*OURS, *pages, *wanted}
    assert all(files[name] == name.encode() for name in wanted)
    assert not any(b"SECRET" in content for content in files.values())
    assert page("more/read.html").select("main a")[0]["href"] == "../a.html"


@pytest.mark.parametrize(
    "address", ["../key.png", "%2E%2E/key.png", "link.png", "up/key.png", "{}/key.png", "file://{}"]
)
def test_nothing_outside_the_folder_is_copied(address, build, tmp_path):
    put(Path("key.png"), "SECRET")
    address = address.format(tmp_path)
    write(OWN / "a.ipynb", text(f"[key]({address})"))
    (OWN / "link.png").symlink_to(tmp_path / "key.png")
    (OWN / "up").symlink_to(tmp_path)
    status, said = build()
    assert status == 0 and "cell 1" in said and "Done" not in said
    assert files_in(OUT).keys() == {*OURS, "a.html"}
    write(OWN / "a.ipynb", text(f"![key]({address})"))
    status, said = build("--overwrite")
    assert status == 1 and "lessons folder" in said


@pytest.mark.parametrize(
    ("markdown", "status", "words"),
    [
        ("![](gone.png)", 1, "'gone.png', which is not a file"),
        ("![](attachment:gone.png)", 1, "pasted file 'gone.png'"),
        ("[next](gone.ipynb)", 0, "'gone.ipynb', which is not a published lesson"),
        ("[old](old/b.ipynb)", 0, "not a published lesson"),
        ("[old](old/)", 0, "is not a file"),
        ("![](https://example.invalid/a.png)", 0, "needs a network"),
        ("![](a b.png)", 0, "%20"),
        ("| a | b |\n|---|---|\n| 1 |", 0, "table"),
        ("| a | b |\n|---|---|\n| 1 | 2\n| 3 | 4 |", 0, "table"),
        ("```mermaid\ngraph LR\n```", 0, "Mermaid"),
        ("<script>go()</script>", 0, "JavaScript"),
    ],
)
def test_what_a_page_lacks_is_named_and_not_called_done(markdown, status, words, build):
    write(OWN / "a.ipynb", text("# Fine"), text(markdown))
    write(OWN / "old/b.ipynb")
    got, said = build()
    (line,) = (line for line in said.splitlines() if "'a.ipynb'" in line)
    assert got == status and words in line and "cell 2" in line and "Done" not in said
    assert (OUT / "a.html").exists() == (status == 0)


def test_every_fault_is_named_in_one_run(build):
    write(OWN / "a.ipynb", text("$x^$"), text("![](gone.png)"))
    write(OWN / "b.ipynb", text("$x}$"))
    put(OWN / "data/README.md", b"caf\xe9")
    status, said = build()
    assert status == 1 and said.count(", which starts") == 3 and "README.md' is not text" in said


def test_the_index_lists_the_lessons_in_order_and_claims_nothing(build):
    write(OWN / "week 10.ipynb", text("```\n# a comment\n```"))
    write(OWN / "week 2.ipynb", text("# The *ratio* $r$"))
    build()
    assert page("index.html").main.get_text("|", strip=True) == "Lessons|The|ratio|r|week 10"


@pytest.mark.parametrize("name", ["index", "Index"])
def test_an_index_notebook_is_the_front_page(name, build):
    write(OWN / f"{name}.ipynb", text("# Welcome"))
    write(OWN / "a.ipynb", text(f"# One\n[home]({name}.ipynb) [too](index.html) [me](a.html)"))
    assert "Done" in build()[1]
    assert [h.get_text() for h in page("index.html").select("h1, h2")] == ["Welcome", "One"]
    assert [a["href"] for a in page("a.html").select("main a")] == [*["index.html"] * 2, "a.html"]


@pytest.mark.parametrize("into", [OUT, OWN / "site", OWN / "data", OWN])
def test_a_second_run_gives_the_same_site_and_harms_no_lesson(into, build):
    write(OWN / "a.ipynb", text("![](figs/a.png) [b](b.html)"))
    put(OWN / "figs/a.png", picture(5))
    put(OWN / "b.html", "<a href=a.ipynb>back</a>")
    originals = files_in(OWN)
    assert build(into=into)[0] == 0
    first = files_in(into)
    assert build(into=into)[0] == 1
    assert build("--overwrite", into=into)[0] == 0
    assert files_in(into) == first and originals.items() <= files_in(OWN).items()


def test_a_copy_replaces_nothing_unasked_and_a_withdrawn_page_is_pointed_out(build):
    write(OWN / "a.ipynb", text("![](a.png)"))
    put(OWN / "a.png", "new")
    put(OUT / "a.png", "old")
    put(OUT / "solutions.html", "old")
    assert build()[0] == 1 and set(files_in(OUT).values()) == {b"old"}
    assert "not part of this site: solutions.html\n" in build("--overwrite")[1]
    assert files_in(OUT)["a.png"] == b"new"


@pytest.mark.slow
def test_outputs_are_shown_in_order_or_named(build):
    put(OWN / "beside.txt", "read beside the notebook")
    stale = code("import goldenviz as gv\ngv.stepper(gv.golden(abs, -1, 2))")
    view = {"application/vnd.jupyter.widget-view+json": {"model_id": "old"}, "text/plain": "STALE"}
    stale.outputs = [new_output("display_data", view)]
    write(
        OWN / "a.ipynb",
        code("import sys, ipywidgets\nfrom IPython.display import *"),
        code("print('a'); display(Markdown('*b*')); print('x\\r\\x1b[31mc\\x1b[0m')"),
        code("display(Math('d^2'), Latex('e $f$'), HTML('<b>$g$</b>'), JSON([1]))"),
        code("print(open('beside.txt').read(), file=sys.stderr)"),
        code("1 / 0", tags=["raises-exception"]),
        code("Javascript('go()')"),
        code("@ipywidgets.interact(n=3)\ndef show(n): print(n)"),
        code("ipywidgets.IntSlider()", tags=["needs-python"]),
        stale,
        widgets={"application/vnd.jupyter.widget-state+json": {"state": {"old": "STALE"}}},
    )
    status, said = build()
    lesson = page("a.html")
    shown = [" ".join(output.get_text().split()) for output in lesson.select(".output")]
    assert shown[:7] == ["a", "b", "c", "d2", "e f", "g", "[ 1 ]"]
    assert shown[7:] == ["read beside the notebook", "ZeroDivisionError: division by zero", "3"]
    kinds = ("math", ".needs-python", ".needs-jupyter", ".gv-view")
    assert [len(lesson.select(kind)) for kind in kinds] == [3, 0, 3, 1]
    named = [number for number in range(1, 10) if f"cell {number}," in said]
    assert status == 0 and named == [6, 7] and "Done" not in said and "STALE" not in str(lesson)


def test_tex_that_may_be_sound_is_shown_as_written_and_named(build):
    unknown = [r"$\colorbox{red}{x<y}$", r"$\color{#ff0000}x$", r"$\eqref{later}$", r"$\fraq12$"]
    unknown += [r"\begin{smallmatrix}1\end{smallmatrix}", r"\begin{array}{@{}c}1\end{array}"]
    write(OWN / "a.ipynb", *map(text, unknown), text("$x$"))
    status, said = build()
    assert [tex.get_text() for tex in page("a.html").select("code")] == unknown
    assert [number for number in range(1, 8) if f"cell {number}," in said] == [1, 2, 3, 4, 5, 6]
    assert status == 0 and "Done" not in said


@pytest.mark.slow
def test_ctrl_c_just_after_the_kernel_is_launched_ends_it(build, monkeypatch):
    launch = AsyncKernelManager._async_post_start_kernel

    async def launch_and_interrupt(manager, **options):
        await launch(manager, **options)
        asyncio.get_running_loop().call_soon(signal.raise_signal, signal.SIGINT)

    monkeypatch.setattr(AsyncKernelManager, "_async_post_start_kernel", launch_and_interrupt)
    monkeypatch.setattr("logging.disable", lambda: None)
    write(OWN / "a.ipynb", code("1"))
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        status, said = build()
    finally:
        signal.signal(signal.SIGINT, usual)
    assert status == 130 and "Ctrl+C" in said and not kernels()


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def kernels():
    """The live processes that work in this test's lessons folder."""
    here = str(OWN.resolve())
    return [process for process in psutil.process_iter(["cwd"]) if process.info["cwd"] == here]


BUSY = """import signal, subprocess, sys
signal.signal(signal.SIGINT, signal.SIG_IGN)
subprocess.run([sys.executable, "-c", "import time; open('busy', 'w'); time.sleep(200)"])"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("cell", "interrupt_when", "words"),
    [
        (text(r"$\frac{1}{$"), None, "can't be typeset"),
        (code("from IPython.display import Math\nMath('x^')"), None, "can't be typeset"),
        (code("raise OSError('two\\nlines')"), None, "OSError: two lines"),
        (code("input()"), None, "StdinNotImplementedError"),
        (code("display({'text/html': 5}, raw=True)"), None, "could not be read"),
        (code("import os; os._exit(1)"), None, "Kernel died"),
        pytest.param(
            code("import os, faulthandler; faulthandler.enable(2); os.abort()"),
            None,
            "Kernel died",
            marks=pytest.mark.release,
        ),
        (code(BUSY), (OWN / "busy").exists, "Ctrl+C"),
        (code(BUSY), kernels, "Ctrl+C"),  # while the kernel starts
    ],
)
def test_a_failure_gets_one_line_and_leaves_the_old_site_and_no_kernel(cell, interrupt_when, words):
    write(OWN / "a.ipynb", text("# Fine"))
    write(OWN / "b.ipynb", text("# Not so"), cell)
    for name in ("index.html", "a.html"):
        put(OUT / name, "old")
    old = files_in(OUT)
    process = subprocess.Popen(
        [sys.executable, "-m", "goldenviz", "site", OUT, "--lessons", OWN, "--overwrite"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        # A test run that was started in the background would pass on its deafness to Ctrl+C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    if interrupt_when:
        wait_until(interrupt_when)
        os.kill(process.pid, signal.SIGINT)
    printed, error = process.communicate(timeout=120)
    assert error.count("\n") == 1 and words in error and "Done" not in printed
    assert process.returncode == (130 if interrupt_when else 1)
    assert interrupt_when or ("'b.ipynb'" in error and "cell 2," in error)
    assert files_in(OUT) == old
    wait_until(lambda: not kernels())


@pytest.mark.slow
def test_a_lesson_full_of_interact_is_run_to_its_end():
    cells = [code("@ipywidgets.interact(n=3)\ndef show(n): print(n)") for _ in range(60)]
    write(OWN / "a.ipynb", code("import ipywidgets"), *cells)
    command = [sys.executable, "-m", "goldenviz", "site", OUT, "--lessons", OWN]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    assert len(page("a.html").select(".needs-jupyter")) == 60


@pytest.mark.slow
def test_interact_shows_its_first_picture_and_an_output_that_is_never_shown_stays_private(build):
    slider = "@ipywidgets.interact(step=(1, 3))\ndef show(step=2): gv.plot(run, step)"
    write(
        OWN / "a.ipynb",
        code("import ipywidgets, goldenviz as gv\nrun = gv.golden('x^2', -1, 2, steps=3)"),
        code("with ipywidgets.Output(): print('SEC' + 'RET')"),
        code(f"print('Move it.')\n{slider}", tags=["needs-python"]),
    )
    assert "Done" in build()[1]
    printed, plot, note = page("a.html").select(".gv-outputs > *")
    assert printed.get_text() == "Move it.\n" and plot.img and "needs Jupyter" in note.get_text()


@pytest.mark.slow
def test_a_later_cell_may_update_a_display_that_follows_printed_text(build):
    printing = "for i in range(3): print(i, flush=True)"
    write(
        OWN / "a.ipynb",
        code(f"{printing}\nshown = display('old', display_id=True)"),
        code("shown.update('new')"),
    )
    assert build()[0] == 0
    assert [part.get_text() for part in page("a.html").select(".output")] == ["0\n1\n2\n", "'new'"]


@pytest.mark.slow
def test_an_error_that_a_cell_shows_and_survives_gets_one_line(build):
    source = "try: raise OSError('two\\nlines')\nexcept OSError: get_ipython().showtraceback()"
    write(OWN / "a.ipynb", code(source))
    assert "shows an error, OSError: two lines.\n" in build()[1]
