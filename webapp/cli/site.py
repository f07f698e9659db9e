"""The command that writes a gallery of live files."""

import math
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from geometry import Scene, SceneError
from webapp.cli.scene_flags import load_scene, named_faults, scene_flags
from webapp.figures.text import printable

_LONGEST_NAME = 60


@click.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path))
@click.argument("files", metavar="[FILE]...", nargs=-1)
@click.option("--title", default="Wiggle Room", show_default=True, help="The heading of the gallery.")
@click.option("--time-limit", default=10.0, show_default=True, help="Seconds for each scene's answer.")
@scene_flags
def site(folder: Path, files: tuple[str, ...], title: str, time_limit: float, **flags: Any) -> None:
    """Write a gallery of live demos into FOLDER, ready for any static host.

    It shows each FILE, or else the examples.
    """
    import solvers
    from geometry.instance import Instance
    from solvers.analyses.centres import centre_based
    from webapp import examples
    from webapp.cli.saving import write
    from webapp.figures.sentences import summary
    from webapp.standalone import gallery

    if not 0 < time_limit < math.inf:
        raise click.BadParameter("it should be a number above 0.", param_hint="--time-limit")
    if not files and any(value not in (None, {}, ()) for value in flags.values()):
        raise SceneError("Flags that change a scene need a FILE. The examples are shown as they are.")
    scenes: list[tuple[str, Scene]] = [(file, load_scene(file, flags)) for file in files]
    names = _distinct_names(Path(file).name.split(".")[0] for file in files)
    if not files:
        scenes = list(examples.catalogue().items())
        names = _distinct_names(label for label, _ in scenes)
    _check_folder(folder, names)

    demos = []
    for name, (label, scene) in zip(names, scenes, strict=True):
        with named_faults(label):
            result = solvers.solve(scene, time_limit=time_limit)
            demos.append(gallery.Demo(name, scene, result, centre_based(Instance(scene), time_limit, lambda: False)))
        click.echo(printable(f"{name}: {summary(result, scene.unit)}"))
    content = gallery.site_files(demos, title)
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise SceneError(f"{folder}: this folder cannot be made: {error.strerror}.") from None
    for name, text in content.items():
        write(str(folder / name), text.encode(errors="replace"))
    click.echo(printable(f"Open {folder / gallery.INDEX}, or copy the folder to any static host."))


def _distinct_names(labels: Iterable[str]) -> list[str]:
    """Names that are safe in an address and on every file system."""
    names: list[str] = []
    for label in labels:
        name = stem = "-".join(re.findall(r"\w+", label.lower()))[:_LONGEST_NAME] or "scene"
        copies = 1
        while name in names:
            name = f"{stem}-{(copies := copies + 1)}"
        names.append(name)
    return names


def _check_folder(folder: Path, names: list[str]) -> None:
    """An earlier gallery is replaced, and nothing else is."""
    from webapp.standalone.gallery import INDEX, MARK, file_names

    index = folder / INDEX
    if index.is_file() and MARK.encode() in index.read_bytes():
        return
    for path in (index, *(folder / file for name in names for file in file_names(name))):
        if path.exists():
            raise SceneError(f"{path}: this file is not from an earlier gallery. Move it, or choose another folder.")
