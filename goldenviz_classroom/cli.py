"""The `goldenviz` command."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"goldenviz: {message}. See '{self.prog} --help'.\n")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="goldenviz", description="Teach golden-section search.")
    commands = parser.add_subparsers(dest="command", required=True)

    def command(name: str, purpose: str) -> argparse.ArgumentParser:
        return commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)

    lab = command(
        "lab",
        "Copy the lessons to a folder, and open them. Whatever follows -- goes to JupyterLab.",
    )
    lab.add_argument("dir", nargs="?", type=Path, default=Path("golden-section"))
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")

    site = command("site", "Write the lessons as web pages that work offline.")
    site.add_argument("dir", type=Path)
    site.add_argument(
        "--lessons", type=Path, metavar="DIR", help="use the notebooks in this folder"
    )

    site.add_argument(
        "--live",
        action="store_true",
        help="put Python in the pages, so that cells can be edited and run. The first build "
        "needs npm and a network",
    )

    sheet = command("sheet", "Write problems.html and key.html, ready to print, and key.csv.")
    sheet.add_argument("dir", nargs="?", type=Path, default=Path("."))
    sheet.add_argument("-n", "--count", type=int, default=10, help="problems (default 10)")
    sheet.add_argument(
        "--seed",
        help="a secret phrase, or a whole number. The same seed gives the same problems, so anyone "
        "who knows it can make the key (default: a fresh secret, printed in key.html)",
    )
    sheet.add_argument("--steps", type=int, default=4, help="steps in each problem (default 4)")
    sheet.add_argument(
        "--notation",
        default="ours",
        metavar="NAME",
        help="your book's letters: ours (a, c, d, b), x1x2, bazaraa, chapra, or four names from "
        "left to right, in quotes, such as 'a, p, q, b'",
    )
    sheet.add_argument("--title", default="Golden-section search")
    sheet.add_argument(
        "--one-per-page",
        action="store_true",
        help="give each problem a page, with the rules and a name line",
    )
    sheet.add_argument(
        "--mysteries", nargs="+", default=[], metavar="SEED", help="add these valleys to the key"
    )

    for writer in (site, sheet):
        writer.add_argument("--overwrite", action="store_true", help="replace files that exist")

    links = command("links", "Print the Binder badge, and a launch link for each lesson.")
    links.add_argument("url", help="the public address of the course's git repository")
    links.add_argument("--ref", help="a branch, tag or commit (default: the main branch)")
    return parser


def _run(args: argparse.Namespace, for_jupyter: list[str]) -> int:
    # Each command loads only what it uses, so that --help and errors come at once.
    if args.command == "lab":
        from . import lab

        print(lab.copy_lessons(args.dir), flush=True)
        return 0 if args.copy_only else lab.launch(args.dir, for_jupyter)
    if args.command == "site":
        from .site import write_site

        write_site(args.dir, args.lessons, args.overwrite, args.live)
    elif args.command == "sheet":
        from .sheets import write_sheets

        write_sheets(args)
    else:
        from .links import links

        print(links(args.url, args.ref))
    return 0


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    for_jupyter = []
    if arguments[:1] == ["lab"] and "--" in arguments:
        split = arguments.index("--")
        for_jupyter = arguments[split + 1 :]
        arguments = arguments[:split]
    args = _parser().parse_args(arguments)
    try:
        return _run(args, for_jupyter)
    except OSError as error:
        cause = f"{error.strerror}: '{error.filename}'." if error.filename else error
        print(f"goldenviz: {cause}", file=sys.stderr)
    except ValueError as error:
        print(f"goldenviz: {error}", file=sys.stderr)
    except KeyboardInterrupt as stop:  # it may say which cell was running
        print(f"goldenviz: Stopped by Ctrl+C. {stop}".strip(), file=sys.stderr)
        return 130
    return 1
