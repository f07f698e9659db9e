"""The one import for users: its names, their examples, and the pictures that a notebook gets."""

import doctest
import inspect
import subprocess
import sys
from xml.etree import ElementTree

import pytest

import geometry
import solvers
import webapp
import wiggleroom

NAMES = {name: getattr(wiggleroom, name) for name in wiggleroom.__all__}
FUNCTIONS = {name: value for name, value in NAMES.items() if inspect.isfunction(value)}
METHODS = {
    f"{owner.__name__}.{name}": getattr(owner, name)
    for owner in (wiggleroom.Scene, wiggleroom.Result)
    for name, _ in inspect.getmembers(owner, lambda value: inspect.isfunction(value) or inspect.ismethod(value))
    if not name.startswith("_") and name != "draw"
}


def test_it_offers_the_public_names_of_the_three_packages_and_the_widget():
    assert set(NAMES) == {*geometry.__all__, *solvers.__all__, *webapp.__all__, "widget"}


@pytest.mark.parametrize("name", ["wiggleroom", "Scene", "Result", *FUNCTIONS, *METHODS])
def test_each_has_an_example_that_runs(name):
    value = ({"wiggleroom": wiggleroom} | NAMES | METHODS)[name]
    example = doctest.DocTestParser().get_doctest(
        value.__doc__ or "", dict(vars(inspect.getmodule(value))), name, None, 0
    )
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted > 0 and outcome.failed == 0


def test_importing_it_loads_no_heavy_library():
    heavy = "{'streamlit', 'numba', 'pyscipopt', 'pandas', 'plotly', 'anywidget', 'pyogrio'}"
    code = f"import sys, wiggleroom; print(sorted({heavy} & sys.modules.keys()))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_the_module_is_the_command():
    usage = subprocess.check_output([sys.executable, "-m", "wiggleroom", "solve", "--help"], text=True)
    assert usage.startswith("Usage: wiggleroom solve")


def test_a_scene_and_a_result_have_one_line_and_a_picture():
    scene = wiggleroom.Scene(sites=[{"id": "<A>", "point": [0, 0]}, {"id": "B&", "point": [3, 4]}])
    result = wiggleroom.solve(scene)
    drawn = [ElementTree.fromstring(value._repr_svg_()) for value in (scene, result)]
    assert all({"<A>", "B&"} <= set(picture.itertext()) for picture in drawn)
    assert len(list(drawn[1].iter())) > len(list(drawn[0].iter()))
    assert "\n" not in repr(scene) + repr(result)


@pytest.mark.parametrize("problem", ["path", "tour"])
def test_legs_come_in_visiting_order(problem):
    ends = {"source": "A", "target": "G", "edges": "nearest:3"} if problem == "path" else {}
    result = wiggleroom.solve(wiggleroom.random_scene(8, seed=3, disc_points=4), problem=problem, **ends)
    legs = result.to_frame()
    assert len(legs) == len(result.edges) > 1
    assert list(legs["from"][1:]) == list(legs["to"][:-1])
    assert (legs["from"].iloc[0], legs["to"].iloc[-1]) == (("A", "G") if ends else (legs["from"].iloc[0],) * 2)
    assert legs["length"].sum() == pytest.approx(result.cost)
