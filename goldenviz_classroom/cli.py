"""The `goldenviz` command: its options, and how it reports an error."""

import logging
import pkgutil
import sys
from argparse import ArgumentParser
from pathlib import Path


def _build_parser() -> ArgumentParser:
    parser = ArgumentParser(prog="goldenviz", description="Teach golden-section search.")
    commands = parser.add_subparsers(metavar="{lab,site,sheet,links}", required=True)

    def add_command(name: str, function: str, purpose: str) -> ArgumentParser:
        """Add a command. Its function is imported late, so that --help comes at once."""
        command = commands.add_parser(name, help=purpose, description=purpose, allow_abbrev=False)
        command.set_defaults(function=f"{__package__}.{function}")
        return command

    lab = add_command(
        "lab",
        "course:open_lab",
        "Copy the lessons to a folder, and open them. Whatever follows -- goes to JupyterLab.",
    )
    lab.add_argument("folder", nargs="?", type=Path, default="golden-section")
    lab.add_argument("--copy-only", action="store_true", help="do not start JupyterLab")

    site = add_command(
        "site", "site:write_site", "Write the lessons as web pages that work offline."
    )
    site.add_argument("folder", type=Path)
    site.add_argument("--lessons", type=Path, help="use the notebooks in this folder")
    site.add_argument(
        "--live",
        action="store_true",
        help="put Python in the pages, so that cells can be edited and run. The first build "
        "needs npm and a network",
    )

    sheet = add_command(
        "sheet",
        "sheets:write_sheets",
        "Write problems.html and key.html, ready to print, and key.csv.",
    )
    sheet.add_argument("folder", nargs="?", type=Path, default=".")
    sheet.add_argument("-n", "--count", type=int, default=10, help="problems (default 10)")
    sheet.add_argument(
        "--seed",
        help="a secret phrase, or a whole number. The same seed gives the same problems, so anyone "
        "who knows it can make the key (default: a fresh secret, printed in key.html)",
    )
    sheet.add_argument(
        "--steps", type=int, default=4, help="iterations in each problem (default 4)"
    )
    sheet.add_argument(
        "--notation",
        default="ours",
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
        "--mysteries",
        nargs="+",
        default=[],
        metavar="SEED",
        help="add these mystery functions to the key",
    )

    for writer in (site, sheet):
        writer.add_argument("--overwrite", action="store_true", help="replace files that exist")

    links = add_command(
        "links", "links:print_links", "Print the Binder badge, and a launch link for each lesson."
    )
    links.add_argument("url", help="the public address of the course's git repository")
    links.add_argument("--ref", help="a branch, tag or commit (default: the main branch)")
    return parser


def main() -> int:
    """Call the command's function with its options as keywords. Return the exit status."""
    arguments, options = sys.argv[1:], {}
    if arguments[:1] == ["lab"] and "--" in arguments:
        split = arguments.index("--")
        arguments, options = arguments[:split], {"for_jupyter": arguments[split + 1 :]}
    given = vars(_build_parser().parse_args(arguments))
    try:
        return pkgutil.resolve_name(given.pop("function"))(**given, **options) or 0
    except (OSError, ValueError) as error:
        print(f"goldenviz: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        logging.disable()  # or asyncio would list the tasks that were cut short
        print("goldenviz: Stopped by Ctrl+C.", file=sys.stderr)
        return 130
