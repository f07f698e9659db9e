"""What the command shows on a terminal, and how Ctrl-C reaches a solver."""

import shutil
import signal
import sys
import textwrap
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from geometry import Scene
from solvers import Result
from solvers.core.result import facts
from solvers.problems import PROBLEMS
from webapp.figures.sentences import quality, summary, worst_case_length
from webapp.figures.text import printable

_CLEAR_LINE = "\r\x1b[K"


@contextmanager
def interruption() -> Iterator[Callable[[], bool]]:
    """Yields a function that says whether Ctrl-C was pressed. A second press ends the command at once."""
    pressed = threading.Event()

    def on_press(*_: object) -> None:
        pressed.set()
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    if threading.current_thread() is not threading.main_thread():
        yield pressed.is_set
        return
    before = signal.signal(signal.SIGINT, on_press)
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, before)


@contextmanager
def progress_line() -> Iterator[Callable[[str], None]]:
    """Yields a function that rewrites one line of standard error, if that is a terminal."""

    def show(text: str) -> None:
        if sys.stderr.isatty():
            click.echo(_CLEAR_LINE + printable(text)[: shutil.get_terminal_size().columns - 1], err=True, nl=False)

    try:
        yield show
    finally:
        show("")


def say_compiling() -> None:
    start = _CLEAR_LINE if sys.stderr.isatty() else ""
    click.echo(f"{start}Compiling the search. This happens once, and is not counted in the time limit.", err=True)


def progress(result: Result, unit: str | None) -> str:
    state = "no answer yet" if result.cost is None else f"{worst_case_length(result, unit)}, {quality(result)}"
    return f"{result.seconds:.1f} s: {state} (Ctrl-C stops here)"


def print_result(path: str, scene: Scene, result: Result) -> None:
    title = PROBLEMS[result.problem].title
    click.echo(printable(f"{click.format_filename(path)}: {title}, {len(scene.sites):,} sites"))
    click.secho(printable(summary(result, scene.unit)), bold=True)
    rows = facts(result)
    if result.status == "infeasible":
        rows.remove(("note", result.notes[0]))  # The line above has said it.
    width = shutil.get_terminal_size((100, 24)).columns
    for label, text in rows:
        lines = textwrap.wrap(printable(text), max(width - 15, 30), break_on_hyphens=False)
        click.echo(f"  {label:<13}" + ("\n" + " " * 15).join(lines))


def print_notes(scene: Scene) -> None:
    for note in scene.notes:
        click.echo(f"Note: {printable(note)}", err=True)
