"""The docs' links lead somewhere, and the guide's new problem really works."""

import re
from pathlib import Path

import pytest

import solvers
from geometry import random_scene
from geometry.instance import Instance
from solvers.problems import PROBLEMS

ROOT = Path(__file__).parents[1]


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("method", ["dmax", "search", "exact", "auto"])
def test_the_guides_problem_is_solved(monkeypatch, method):
    [code] = re.findall(r"```python\n(.*?)```", (ROOT / "docs/architecture.md").read_text(encoding="utf-8"), re.S)
    names = {}
    exec(code, names)
    monkeypatch.setitem(PROBLEMS, "pair", names["Pair"]())
    scene = random_scene(7, problem={"kind": "pair"})
    instance = Instance(scene)
    result = solvers.solve(scene, method)
    assert result.cost == pytest.approx(instance.dmax(instance.pairs).min())
    assert result.status == "optimal" or method in ("dmax", "search")
