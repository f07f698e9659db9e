"""The subcommands and their flags."""

import io
import math
import os
import sys
from collections.abc import Callable
from typing import Any

import click

from geometry import SceneError
from geometry.formats import formats_in_words
from webapp.cli import homework, site
from webapp.cli.outcomes import CLOSED_PIPE, EXIT_STATUS, internal_error
from webapp.cli.scene_flags import load_scene, scene_flags
from webapp.figures.text import printable

_READABLE = f"These files are read: {formats_in_words()}."


class _Commands(click.Group):
    """With no subcommand named, the app opens."""

    def parse_args(self, context: click.Context, arguments: list[str]) -> list[str]:
        if not arguments or arguments[0] not in (*self.commands, *context.help_option_names, "--version"):
            arguments = ["open", *arguments]
        return super().parse_args(context, arguments)

    def invoke(self, context: click.Context) -> Any:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="replace")
        try:
            return super().invoke(context)
        except SceneError as error:
            click.echo(f"Error: {printable(str(error))}", err=True)
            context.exit(EXIT_STATUS["error"])
        except (click.ClickException, click.exceptions.Exit):
            raise
        # Left to Click or Python, each of these would end with status 1, which means "proved infeasible".
        except (KeyboardInterrupt, click.Abort):
            context.exit(EXIT_STATUS["interrupted"])
        except BrokenPipeError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes it once more on leaving.
            context.exit(CLOSED_PIPE)
        except Exception as error:
            click.echo(f"Error: {printable(internal_error(error))}", err=True)
            context.exit(EXIT_STATUS["failed"])


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="wiggleroom")
def main() -> None:
    """Find the network whose worst case is shortest, among sites whose positions are uncertain.

    With no command, `wiggleroom [FILE] [--host HOST] [--port PORT] [--no-browser]` opens the app.
    """


@main.command("open")
@click.argument("file", required=False)
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), help="Without it, the first free port from 8501.")
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@click.option(
    "--allow-host",
    "names",
    metavar="NAME",
    multiple=True,
    help="Another name that leads to this server, such as a proxy's. Repeatable.",
)
@click.option("--tiles", metavar="URL", help="The street map's tile server, with {z}, {x} and {y} in its address.")
@click.option("--tiles-credit", metavar="TEXT", help="The credit shown with those tiles.")
@scene_flags
def open_app(
    file: str | None, host: str, port: int | None, no_browser: bool, names: tuple[str, ...], **flags: Any
) -> None:
    """Open the app, on FILE if one is given. This is the default command."""
    from webapp.figures.maps import tile_server
    from webapp.shell.launch import launch

    tiles = tile_server(flags.pop("tiles"), flags.pop("tiles_credit"))
    os.environ.update(WIGGLEROOM_TILES=tiles.url, WIGGLEROOM_TILES_CREDIT=tiles.credit)
    launch(None if file is None else load_scene(file, flags), host, port, not no_browser, names=names)


def _positive(context: click.Context, flag: click.Parameter, value: float) -> float:
    if not 0 < value < math.inf:
        raise click.BadParameter("it should be a number above 0.")
    return value


def _scales(context: click.Context, flag: click.Parameter, text: str) -> list[float]:
    scales = [click.FLOAT(word, flag, context) for word in text.split(",")]
    if not all(0 <= scale < math.inf for scale in scales):
        raise click.BadParameter("each should be a number, 0 or more.")
    return scales


def _solver_flags(command: Callable[..., None]) -> Callable[..., None]:
    for flag in (
        click.option("--json", "as_json", is_flag=True, help="Print one line of JSON for each result."),
        click.option("--time-limit", default=10.0, show_default=True, callback=_positive, help="Seconds a result."),
        click.option("--method", default="auto", show_default=True, help="How to solve, such as dmax or exact."),
    ):
        command = flag(command)
    return command


@main.command(epilog=_READABLE)
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@_solver_flags
@click.option("--epsilon", default=0.1, show_default=True, callback=_positive, help="The accuracy of fptas.")
@click.option("--seed", default=0, show_default=True, type=click.IntRange(0, 2**31 - 1), help="The seed of the search.")
@click.option(
    "--output",
    "-o",
    "outputs",
    metavar="FILE",
    multiple=True,
    help="Save the answer as .json, .csv, .geojson, .svg, .png, .tex, .html or .live.html, or the scene's "
    ".sites.csv, .positions.csv or .distances.csv. Repeatable. {name} stands for the name of the file that was solved.",
)
@scene_flags
def solve(files: tuple[str, ...], as_json: bool, outputs: tuple[str, ...], **flags: Any) -> None:
    """Solve each FILE. Ctrl-C prints the best answer so far.

    Exit status: 0 solved, 1 infeasible, 2 bad input, 3 nothing found in time, 70 an internal error.
    """
    from webapp.cli.solving import solve_files

    settings = {key: flags.pop(key) for key in ("method", "time_limit", "epsilon", "seed")}
    sys.exit(solve_files(files, flags, settings, as_json, outputs))


@main.command(epilog=_READABLE)
@click.argument("file")
@click.argument("out")
@scene_flags
def convert(file: str, out: str, **flags: Any) -> None:
    """Save any readable FILE as the scene file OUT.

    An OUT that ends in .geojson, .csv, .svg, .png, .tex, .html or .live.html gets that format, and - is standard
    output.
    """
    from webapp.cli.saving import save_scene
    from webapp.cli.terminal import print_notes

    scene = load_scene(file, flags)
    save_scene(scene, out, file)
    print_notes(scene)


@main.command()
@click.argument("file")
@click.option("--scales", required=True, metavar="S,...", callback=_scales, help="Such as 0,0.5,1; 1 is as drawn.")
@_solver_flags
@scene_flags
def sweep(file: str, scales: list[float], as_json: bool, **flags: Any) -> None:
    """Solve FILE with its regions scaled about their centres, once for each scale."""
    from webapp.cli.solving import sweep_file

    settings = {key: flags.pop(key) for key in ("method", "time_limit")}
    sys.exit(sweep_file(file, flags, scales, settings, as_json))


main.add_command(site.site)
main.add_command(homework.puzzle)
main.add_command(homework.mark)


@main.command()
def lessons() -> None:
    """List the lessons. /?lesson=NAME opens one in the app."""
    from webapp.teaching.lessons import catalogue

    listed = list(catalogue())
    width = max(len(lesson.name) for lesson in listed)
    for lesson in listed:
        click.echo(f"{lesson.name:<{width}}  {lesson.title}")
