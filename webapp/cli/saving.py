"""Writes the command's files."""

import os
from pathlib import Path

import click

from geometry import Scene, SceneError
from solvers import Result
from webapp.export import EXPORTS, export_for

_NAME = "{name}"


def output_paths(output: str, files: tuple[str, ...]) -> list[str]:
    """Where each file's answer goes. Faults show here, before any time is spent on solving."""
    export_for(output)
    paths = [output.replace(_NAME, Path(file).stem) for file in files]
    if len(set(paths)) < len(paths):
        raise SceneError(f"--output: several answers would go to one file. Put {_NAME} in it, or use --json.")
    for path in paths:
        check_writable(path, files)
    return paths


def save_answer(scene: Scene, result: Result, path: str) -> None:
    write(path, export_for(path).write(scene, result))


def save_scene(scene: Scene, out: str, source: str) -> None:
    if out == "-":
        click.echo(scene.to_json().encode(), nl=False)
        return
    known = out.lower().endswith((".tikz", *(export.ending for export in EXPORTS)))
    ending = export_for(out).ending if known else ".json"
    # With no answer to save, JSON means the scene file and CSV its sites.
    export = export_for({".json": ".scene.json", ".csv": ".sites.csv"}.get(ending, ending))
    check_writable(out, (source,))
    write(out, export.write(scene, None))


def check_writable(path: str, sources: tuple[str, ...]) -> None:
    if not Path(path).parent.is_dir():
        raise SceneError(f"{path}: its folder does not exist.")
    if os.path.exists(path) and any(os.path.exists(source) and os.path.samefile(path, source) for source in sources):
        raise SceneError(f"{path}: this is the file being read. Choose another name, so that it is not overwritten.")


def write(path: str, content: bytes) -> None:
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise SceneError(f"{path}: this file cannot be written: {error.strerror}.") from None
