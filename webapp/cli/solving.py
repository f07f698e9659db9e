"""Runs the solvers for `solve` and `sweep`, and reports their results."""

import json
from collections.abc import Callable
from typing import Any

import click

import solvers
from geometry import Scene, SceneError
from solvers import Result, compiled
from webapp.cli import saving, terminal
from webapp.cli.outcomes import exit_status, internal_error
from webapp.cli.scene_flags import load_scene, named_faults
from webapp.figures.sentences import quality, worst_case_length
from webapp.figures.text import printable


def solve_files(
    files: tuple[str, ...], flags: dict[str, Any], settings: dict[str, Any], as_json: bool, outputs: tuple[str, ...]
) -> int:
    destinations = [saving.output_paths(output, files) for output in outputs]
    outcomes = []
    with terminal.interruption() as interrupted:
        for number, path in enumerate(files):
            if interrupted():
                _report_fault(f"{click.format_filename(path)}: not solved, since Ctrl-C was pressed.", as_json)
                outcomes.append("interrupted")
                continue
            try:
                scene, result = _solve(path, flags, settings, interrupted)
            except SceneError as error:
                _report_fault(str(error), as_json)
                outcomes.append("error")
                continue
            except Exception as error:
                _report_fault(f"{click.format_filename(path)}: {internal_error(error)}", as_json)
                outcomes.append("failed")
                continue
            if as_json:
                click.echo(json.dumps(result.to_dict()))
            else:
                terminal.print_result(path, scene, result)
            outcomes.append(result.status)
            for paths in destinations:
                try:
                    saving.save_answer(scene, result, paths[number])
                except SceneError as error:
                    _report_fault(str(error), as_json=False)
                    outcomes.append("error")
    return exit_status(outcomes)


def _solve(
    path: str, flags: dict[str, Any], settings: dict[str, Any], stop: Callable[[], bool]
) -> tuple[Scene, Result]:
    scene = load_scene(path, flags)
    with terminal.progress_line() as show, named_faults(path), compiled.waiting(terminal.say_compiling):
        show("Solving (Ctrl-C stops here)")
        result = solvers.solve(
            scene, **settings, stop=stop, on_progress=lambda best: show(terminal.progress(best, scene.unit))
        )
    return scene, result


def sweep_file(path: str, flags: dict[str, Any], scales: list[float], settings: dict[str, Any], as_json: bool) -> int:
    try:
        scene = load_scene(path, flags)
        with (
            terminal.interruption() as interrupted,
            terminal.progress_line() as show,
            named_faults(path),
            compiled.waiting(terminal.say_compiling),
        ):
            show(f"Solving at {len(scales)} scales (Ctrl-C stops here)")
            steps = solvers.sweep(
                scene,
                scales,
                **settings,
                stop=interrupted,
                on_progress=lambda at: show(f"{at.done} of {at.total} solved (Ctrl-C stops here)"),
            )
    except SceneError as error:
        _report_fault(str(error), as_json)
        return exit_status(["error"])
    if as_json:
        for scale, result in steps:
            click.echo(json.dumps({"scale": scale, **result.to_dict()}))
    else:
        _print_sweep(scene, steps)
    return exit_status([result.status for _, result in steps] + ["interrupted"] * (len(steps) < len(scales)))


def _print_sweep(scene: Scene, steps: list[tuple[float, Result]]) -> None:
    click.echo(f"{'scale':>8}  worst-case length")
    before = None
    for scale, result in steps:
        edges = set(map(frozenset, result.edges))
        if result.cost is None:
            state = result.notes[0] if result.status == "infeasible" else "nothing found in time"
        else:
            state = f"{worst_case_length(result, scene.unit)}, {quality(result)}"
            state += "" if before in (None, edges) else "; the edges change"
            before = edges
        click.echo(printable(f"{scale:>8g}  {state}"))
    terminal.print_notes(scene)


def _report_fault(message: str, as_json: bool) -> None:
    if as_json:
        click.echo(json.dumps({"status": "error", "message": message}))
    else:
        click.echo(f"Error: {printable(message)}", err=True)
