"""The subcommands and their flags."""

import io
import sys
from typing import Any

import click

from geometry import SceneError
from webapp.cli.scene_flags import load_scene, scene_flags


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
            click.echo(f"Error: {error}", err=True)
            context.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="wiggleroom")
def main() -> None:
    """Find the network whose worst case is shortest, among sites whose positions are uncertain."""


@main.command("open")
@click.argument("file", required=False)
@click.option("--host", default="127.0.0.1", show_default=True, help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), help="Without it, the first free port from 8501.")
@click.option("--no-browser", is_flag=True, help="Do not open a browser.")
@scene_flags
def open_app(file: str | None, host: str, port: int | None, no_browser: bool, **flags: Any) -> None:
    """Open the app, on FILE if one is given. This is the default command."""
    from webapp.launch import launch

    launch(None if file is None else load_scene(file, flags), host, port, not no_browser)


@main.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True)
@click.option("--method", default="auto")
@click.option("--time-limit", default=10.0)
@click.option("--epsilon", default=0.1)
@click.option("--json", "as_json", is_flag=True)
@scene_flags
def solve(files: tuple[str, ...], method: str, time_limit: float, epsilon: float, as_json: bool, **flags: Any) -> None:
    """Solve each FILE."""
    import json

    import solvers
    from webapp.cli.terminal import print_result

    for path in files:
        scene = load_scene(path, flags)
        result = solvers.solve(scene, method, time_limit, epsilon=epsilon)
        click.echo(json.dumps(result.to_dict())) if as_json else print_result(path, scene, result)
