"""The commands that set a puzzle as homework, and mark the hand-ins."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from geometry import Scene, SceneError, limits
from webapp.cli.scene_flags import load_scene, named_faults, scene_flags
from webapp.figures.text import printable

if TYPE_CHECKING:
    from webapp.teaching.homework.marking import Marks

_PAGES = (".html", ".htm")
_SECONDS_TO_TRY = 10


@click.command()
@click.argument("out")
@click.option("--seed", metavar="N", help="Which puzzle to generate for --problem.  [default: 1]")
@click.option("--scene", "file", metavar="FILE", help="Set your own scene instead, from any readable file.")
@scene_flags
def puzzle(out: str, seed: str | None, file: str | None, **flags: Any) -> None:
    """Make a puzzle for homework, from --problem and --seed or from --scene.

    OUT.html is the page for students, which works offline, and OUT.json is the scene. With neither ending, both are
    written.
    """
    from webapp.cli.saving import check_writable, write
    from webapp.teaching.games.puzzles import Puzzle
    from webapp.teaching.homework.assignment import as_puzzle, student_page

    paths = [out] if out.lower().endswith((".json", *_PAGES)) else [f"{out}.html", f"{out}.json"]
    for path in paths:
        check_writable(path, (file,) if file else ())
    if file is None:
        for name in (name for name, value in flags.items() if value not in (None, {}, ()) and name != "problem"):
            raise SceneError(f"--{name.replace('_', '-')} goes with --scene. A generated puzzle takes only --seed.")
        scene = Puzzle.named(flags["problem"] or "tree", seed or "1").scene()
    elif seed is not None:
        raise SceneError("Give --seed or --scene, not both.")
    else:
        scene = load_scene(file, flags)
        with named_faults(file):
            scene = as_puzzle(scene)
            _review(scene)
    contents = [student_page(scene) if path.lower().endswith(_PAGES) else scene.to_json() for path in paths]
    for path, content in zip(paths, contents, strict=True):
        write(path, content.encode())


def _review(scene: Scene) -> None:
    """Say what a lecturer would want to know of their own scene before they set it."""
    import solvers
    from webapp.cli.terminal import print_notes
    from webapp.teaching.games.generator import LEAST_EXCESS

    print_notes(scene)
    best = solvers.solve(scene, time_limit=_SECONDS_TO_TRY)
    if best.status == "infeasible":
        raise SceneError(f"This puzzle has no answer. {best.notes[0]}")
    if best.status != "optimal":
        click.echo(f"Note: its optimum was not proved in {_SECONDS_TO_TRY} s, so marks may have no ratio.", err=True)
    elif (ordinary := solvers.solve(scene, "center").cost_upper) and ordinary < LEAST_EXCESS * (best.cost or 0):
        click.echo(f"Note: ignoring uncertainty costs less than {LEAST_EXCESS - 1:.0%} in this puzzle.", err=True)


@click.command()
@click.argument("puzzle_file", metavar="PUZZLE")
@click.argument("files", metavar="HANDIN...", nargs=-1, required=True)
@click.option("--json", "as_json", is_flag=True, help="Print one line of JSON for each hand-in, in place of CSV.")
@click.option(
    "--output",
    "-o",
    "outputs",
    metavar="FILE",
    multiple=True,
    help="Save the table as .csv or .xlsx, or a picture of the class's answers as .svg. Repeatable.",
)
@click.option(
    "--time-limit",
    default=60.0,
    show_default=True,
    type=click.FloatRange(0, 1e9, min_open=True),
    help="Seconds in which to prove the optimum.",
)
def mark(puzzle_file: str, files: tuple[str, ...], as_json: bool, outputs: tuple[str, ...], time_limit: float) -> None:
    """Score each HANDIN against PUZZLE, which is your scene file or your copy of the students' page.

    A damaged or wrong hand-in gets a row that says so, and the exit status is still 0.
    """
    from webapp.cli.saving import check_writable, write
    from webapp.teaching.homework.discussion import class_picture
    from webapp.teaching.homework.marking import mark_all
    from webapp.teaching.homework.tables import marks_csv, marks_workbook

    writers = {".csv": marks_csv, ".xlsx": marks_workbook, ".svg": lambda marks: class_picture(marks).encode()}
    for path in outputs:
        if Path(path).suffix.lower() not in writers:
            raise SceneError(f"--output: {path} should end in .csv, .xlsx or .svg.")
        check_writable(path, (puzzle_file, *files))
    scene = _read_puzzle(puzzle_file)
    with named_faults(puzzle_file):
        marks = mark_all(scene, ((click.format_filename(file), _content(file)) for file in files), time_limit)
    for path in outputs:
        write(path, writers[Path(path).suffix.lower()](marks))
    _print(marks, as_json)


def _print(marks: "Marks", as_json: bool) -> None:
    from webapp.teaching.homework.tables import marks_csv

    if as_json:
        click.echo("\n".join(json.dumps(entry.row()) for entry in marks.marks))
    elif sys.stdout.isatty():
        click.echo("\n".join(map(printable, marks_csv(marks).decode("utf-8-sig").splitlines())))
    else:
        click.echo(marks_csv(marks), nl=False)


def _read_puzzle(path: str) -> Scene:
    from webapp.teaching.homework.assignment import puzzle_of_page

    if not path.lower().endswith(_PAGES):
        return load_scene(path, {}).replace(subgraph=None)
    with named_faults(path):
        if isinstance(page := _content(path, 4 * limits.FILE_BYTES), SceneError):
            raise page
        return puzzle_of_page(page)


def _content(path: str, most: int = limits.FILE_BYTES) -> bytes | SceneError:
    try:
        with open(path, "rb") as file:
            return file.read(most + 1)
    except OSError as error:
        return SceneError(f"This file cannot be opened: {error.strerror}.")
