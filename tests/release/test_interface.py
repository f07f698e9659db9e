"""A program written against a release keeps working. Each folder here records one release, and never changes."""

import importlib
import inspect
import json
from pathlib import Path

import pytest
from click.testing import CliRunner

import geometry
import solvers
from webapp.cli import main

ROOT = Path(__file__).parents[2]
RELEASES = [json.loads(path.read_text()) for path in sorted(Path(__file__).parent.glob("*/interface.json"))]


def released(key):
    entries = [release[key] for release in RELEASES]
    return [item for entry in entries for item in (entry.items() if isinstance(entry, dict) else entry)]


def imported(name):
    module, _, attribute = name.rpartition(".")
    return getattr(importlib.import_module(module), attribute)


@pytest.mark.parametrize(("name", "arguments"), released("names"))
def test_a_released_name_takes_its_arguments(name, arguments):
    package, _, short = name.partition(".")
    assert short in importlib.import_module(package).__all__
    assert imported(f"wiggleroom.{short}") is imported(name)
    if arguments is None:
        assert issubclass(imported(name), Exception)
        return
    today = inspect.signature(imported(name)).parameters
    for place, (argument, kind) in enumerate(arguments):
        if kind == "VAR_KEYWORD":
            assert any(parameter.kind is parameter.VAR_KEYWORD for parameter in today.values())
        else:
            assert today[argument].kind.name in (kind, "POSITIONAL_OR_KEYWORD")
            assert kind == "KEYWORD_ONLY" or list(today).index(argument) == place
    for argument in today.keys() - dict(arguments).keys():
        optional = today[argument].default is not inspect.Parameter.empty
        assert optional or today[argument].kind is inspect.Parameter.VAR_KEYWORD


@pytest.mark.parametrize(("command", "flags"), released("flags"))
def test_a_released_command_keeps_its_flags(command, flags):
    assert set(flags) - set(CliRunner().invoke(main, [command, "--help"]).output.replace(",", " ").split()) == set()


def test_a_result_keeps_its_keys():
    result = solvers.solve(geometry.random_scene(3), "dmax")
    assert set(released("result_keys")) <= json.loads(json.dumps(result.to_dict())).keys()


def test_the_lessons_keep_their_names():
    listed = [line.split()[0] for line in CliRunner().invoke(main, ["lessons"]).output.splitlines()]
    assert set(released("lessons")) <= set(listed)


@pytest.mark.parametrize("ending", released("endings"))
def test_a_released_ending_is_written(ending, tmp_path):
    out = tmp_path / f"answer{ending}"
    line = ["solve", str(ROOT / "webapp/examples/tree.json"), "--method", "dmax", "-o", str(out)]
    assert CliRunner().invoke(main, line).exit_code == 0
    assert out.stat().st_size > 100


@pytest.mark.parametrize("name", released("documented_imports"))
def test_a_documented_import_works(name):
    assert callable(imported(name))


@pytest.mark.parametrize("path", released("documented_paths"))
def test_a_documented_path_exists(path):
    assert (ROOT / path).is_file()
