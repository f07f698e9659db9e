"""The host's words, edits and reading of files, against the app's."""

import copy
import json
import re

import numpy as np
import pytest

import solvers
from geometry import Scene, SceneError, random_scene
from geometry.instance import Instance
from solvers import Result
from solvers.analyses.centres import centre_based
from solvers.problems import PROBLEMS
from tests.webapp.standalone.scenes import SPACES, ruled_scene
from webapp import examples
from webapp.figures import sentences
from webapp.standalone import embed_snippet, live_file, scene_data
from webapp.standalone.script import plain_script
from webapp.workspace import parts
from webapp.workspace.live_answer import LiveAnswer
from webapp.workspace.reason import main_reason, verdict
from webapp.workspace.settings import Settings


def test_figures_and_gaps_are_written_as_in_the_app(node):
    random, results = np.random.default_rng(0), []
    for _ in range(300):
        cost = float(10 ** random.uniform(-7, 14))
        upper, gap = cost * random.choice([1, 1, 1.03]), float(10 ** random.uniform(-5, 1))
        result = Result(
            "feasible", "tree", "auto", 0, cost=cost, cost_upper=upper, lower_bound=upper / (1 + gap), gap=gap
        )
        results.append((result, (None, "m", "km", "min")[random.integers(4)]))
    outcomes = [({"cost": one.cost, "upper": one.cost_upper, "lower": one.lower_bound}, unit) for one, unit in results]
    assert node(("words", *outcome) for outcome in outcomes) == [
        [sentences.worst_case_length(result, unit), sentences.quality(result)] for result, unit in results
    ]


def test_the_switch_says_what_the_app_says(node):
    scenes = [ruled_scene(kind, "euclidean", "complete", 7, 4) for kind in PROBLEMS] + [examples.opening()]
    row = [{"id": name, "disc": {"center": [10 * (at + 1), 0], "radius": 8}} for at, name in enumerate("BC")]
    way = [{"id": "A", "point": [0, 0]}, {"id": "D", "point": [30, 0]}, {"id": "E", "point": [15, 10]}]
    edges = [["A", "B"], ["B", "C"], ["C", "D"], ["A", "E"], ["D", "E"]]
    path = {"kind": "path", "source": "A", "target": "D"}
    scenes.append(Scene.from_dict({"sites": row + way, "edges": edges, "problem": path}))
    for scene, [status] in zip(scenes, node(("edits", [scene.to_dict()], {}) for scene in scenes), strict=True):
        instance, robust = Instance(scene), solvers.solve(scene, "exact", 120)
        if robust.cost is None:
            assert status["text"] == robust.notes[0]
            continue
        ordinary = centre_based(instance, 120, lambda: False)
        assert f"{status['text']} {status['figure']}, {status['quality']}." == sentences.summary(robust)
        assert status["ordinary"]["verdict"] == verdict(robust, ordinary)
        assert status["reason"] == main_reason(instance, robust, ordinary)


def test_an_answer_is_drawn_as_in_the_app(node):
    kinds = [*PROBLEMS, "facilities"]
    lives = [
        LiveAnswer(ruled_scene(kind, space, "complete", 7, 1), Settings())
        for kind, space in zip(kinds, SPACES, strict=True)
    ]
    lives = [live for live in lives if live.result and live.result.edges]
    calls = [("judge", live.scene.to_dict(), scene_data(live.scene), live.result.edges, 10**9) for live in lives]
    assert len(lives) >= 7
    for live, found in zip(lives, node(calls), strict=True):
        ours, theirs = found["part"], parts.answer(live, live.result)
        frame = parts.frame(live)
        assert found["frame"] == frame | {"laneGap": pytest.approx(frame["laneGap"])}
        for key in ("hubs", "unused", "groups"):
            assert sorted(ours[key]) == sorted(json.loads(json.dumps(theirs[key])))
        assert [tuple(edge[:2]) for edge in ours["edges"]] == [edge[:2] for edge in theirs["edges"]]
        assert [edge[3] for edge in ours["edges"]] == pytest.approx([edge[3] for edge in theirs["edges"]])


def test_what_is_carried_over_between_edits_never_changes_an_answer(node):
    first = random_scene(7, 2, disc_points=4)
    sites, far = first.to_dict()["sites"], {"id": "A", "disc": {"center": [300, 0], "radius": 40}}
    scenes = [first, first.replace(sites=[far, *sites[1:]]), first.replace(sites=sites[:0:-1])]
    scenes += [
        first.replace(disc_points=3),
        first.replace(problem={"kind": "tour"}),
        first.replace(forced=[["A", "B"]]),
    ]
    [statuses] = node([("edits", [scene.to_dict() for scene in scenes], {})])
    assert [status["cost"] for status in statuses] == pytest.approx(
        [solvers.solve(one, "exact", 120).cost for one in scenes]
    )


def test_every_problem_can_be_posed_on_every_example_with_nothing_more_to_choose(node):
    scenes = [scene for scene in examples.catalogue().values() if not scene.space.on_nodes][:4]
    chosen = [(scene, kind) for scene in scenes for kind in PROBLEMS]
    for (scene, kind), changes in zip(
        chosen, node(("posed", one.to_dict(), kind) for one, kind in chosen), strict=True
    ):
        posed = scene.replace(**changes)
        assert posed.problem.kind == kind and PROBLEMS[kind].missing(posed) is None
        assert kind != "path" or not Instance(posed).complete


def _damaged(content, random):
    """A copy with one value, somewhere, replaced or taken out."""
    holder = content = copy.deepcopy(content)
    while True:
        key = list(holder)[random.integers(len(holder))] if isinstance(holder, dict) else random.integers(len(holder))
        if not (isinstance(holder[key], dict | list) and holder[key] and random.random() < 0.8):
            break
        holder = holder[key]
    values = [-1, 0, 2.5, 500, 10**16, "", "A", "Z", [], {}, [1], True, "gone"]
    holder[key] = values[random.integers(len(values))]
    if holder[key] == "gone":
        del holder[key]
    return content


def test_a_scene_file_opens_exactly_if_the_app_would_open_it(node):
    random = np.random.default_rng(0)
    sound = [ruled_scene("facilities", space, "nearest", 5).to_dict() for space in SPACES]
    contents = sound + [_damaged(content, random) for content in sound for _ in range(70)]
    for content, read in zip(contents, node(("read", json.dumps(content)) for content in contents), strict=True):
        try:
            scene = Scene.from_dict(content)
        except SceneError as error:
            assert "refused" in read, error
        else:
            if scene.problem.kind in PROBLEMS:
                assert "refused" not in read and Scene.from_dict(read) == scene, read


def test_a_refused_file_is_told_why_and_where(node):
    picture = {"image": "http://127.0.0.1:9/a.png", "origin": [0, 0], "width": 1, "height": 1}
    texts = {
        "id,x,y\nA,0,0": "full app",
        '{"type": "FeatureCollection", "features": []}': "full app",
        '{"sites": [{"id": "A", "poi': "cut off",
        '{"sites": [{"id": "A", "disc": {"center": [0, 0], "radius": -1}}]}': "sites[0].disc.radius: ",
        json.dumps({"sites": [], "background": picture}): "background.image: ",
    }
    for expected, read in zip(texts.values(), node(("read", text) for text in texts), strict=True):
        assert expected in read["refused"]


def test_the_file_is_small_and_names_no_address():
    globe = next(scene for scene in examples.catalogue().values() if scene.space.on_globe)
    for scene in (examples.opening(), globe):
        html = live_file(scene)
        assert len(html.encode()) < 400_000
        assert not re.search("https?://", html)


def test_the_snippet_quotes_its_name_and_title():
    snippet = embed_snippet("a b.live.html", '"><b>')
    assert 'src="a%20b.live.html"' in snippet and "<b>" not in snippet


def test_a_module_that_cannot_be_joined_is_named(tmp_path):
    (entry := tmp_path / "odd.js").write_text("export default 1;")
    with pytest.raises(ValueError, match=r"odd\.js"):
        plain_script(entry)
