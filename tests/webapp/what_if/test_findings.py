"""The analyses in words, on the canvas and in the report."""

from dataclasses import replace
from html.parser import HTMLParser
from urllib.parse import unquote

import pytest

import solvers
from geometry import Scene, random_scene
from geometry.formats import read
from geometry.instance import Instance
from solvers.problems import PROBLEMS
from tests.solvers.analyses.truth import fork
from tests.solvers.scenes import awkward_scene
from webapp.figures.palette import LIGHT
from webapp.what_if.findings import baseline, comparison, likelihood, overlays, scales, survey
from webapp.what_if.findings.baseline import Solved
from webapp.what_if.findings.sampling_job import NAIVE, OWN, sample_beside_rivals
from webapp.what_if.report import Section, report_html

HOSTILE = "</script><img src=x onerror=alert(1)>"
ON_A_LINE = {
    "sites": [{"id": "A", "polygon": [[0], [2]]}, {"id": "B", "points": [[1], [5]]}, {"id": "C", "point": [1]}]
}
ALL_AT_ONE_PLACE = {"sites": [{"id": name, "point": [1, 1, 1]} for name in "ABC"]}


class Parsed(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.words = [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.words.append(data)


def all_findings(scene):
    result = solvers.solve(scene)
    findings = [
        comparison.finding(scene, solvers.compare(scene), LIGHT),
        survey.finding(scene, solvers.rank_sites(scene), LIGHT),
    ]
    if scene.space.norm is not None:
        findings.append(scales.finding(scene, solvers.sweep_against_centres(scene, [0, 1, 2]), LIGHT))
    if result.cost is not None:
        findings.append(likelihood.finding(scene, sample_beside_rivals(scene, result.edges, {}, 200, 0, 10), LIGHT))
        findings.append(baseline.finding(Solved(scene, result), Solved(scene, result), LIGHT))
    return result, findings


@pytest.mark.parametrize(
    "scene",
    [awkward_scene(kind, seed) for seed, kind in enumerate(PROBLEMS)]
    + [Scene.from_dict(ON_A_LINE), Scene.from_dict(ALL_AT_ONE_PLACE), fork(edges=[["S", "M"]])],
)
def test_every_scene_gets_a_sentence_for_each_question(scene):
    for finding in all_findings(scene)[1]:
        assert finding.sentence.endswith(".")
        assert not {"nan", "inf", "None"} & set(finding.sentence.replace(".", " ").replace(";", " ").split())
        assert (finding.chart is None) == (finding.table is None)
        assert len({len(cells) for cells in (finding.table or {"": []}).values()}) == 1


def test_users_text_stays_text_in_the_report_and_the_scene_can_be_taken_out_again():
    content = fork(radius=4).to_json().replace('"M"', f'"{HOSTILE}"')
    scene = read(content.encode(), "scene.json").replace(title=HOSTILE, unit="<img src=x>", notes=[HOSTILE])
    result, findings = all_findings(scene)
    report = Parsed(report_html(scene, result, [Section(finding, scene) for finding in findings]))
    assert HOSTILE in report.words
    assert [tag for tag, attributes in report.tags if tag == "img" or "src" in attributes] == []
    assert all(attributes.get("href", "data:").startswith("data:") for _, attributes in report.tags)
    (link,) = [attributes["href"] for tag, attributes in report.tags if tag == "a"]
    assert read(unquote(link.partition(",")[2]).encode(), "scene.json") == scene


def test_a_report_says_what_is_not_proved():
    scene = random_scene(8)
    assert "The best possible worst case lies between" in report_html(scene, solvers.solve(scene, "dmax"))
    assert "no answer yet" in report_html(scene, None)


def test_unproved_figures_come_with_their_bounds():
    scene = random_scene(8, spread=1)
    ranked = survey.finding(scene, solvers.rank_sites(scene, "dmax"), LIGHT)
    assert "the optimum falls by between" in ranked.sentence
    assert "Optimum falls by at most" in ranked.table
    swept = scales.finding(scene, solvers.sweep_against_centres(scene, [1, 2], "dmax"), LIGHT)
    assert "best tree found" in swept.sentence
    assert "Where the optimum lies" in [trace.name for trace in swept.chart.data]


def test_a_method_that_cannot_keep_a_forced_edge_says_so():
    scene = fork(forced=[["S", "D"]])
    remarks = " ".join(comparison.finding(scene, solvers.compare(scene), LIGHT).remarks)
    assert "“dp” cannot keep forced edges" in remarks
    assert "given" not in remarks


@pytest.mark.parametrize(
    ("cost", "upper", "words"),
    [
        (13, 13, "is the same as the baseline's"),
        (26, 26, "is 13 (100%) longer"),
        (12, 12, "is 1 (7.7%) shorter"),
        (10, 12, "is between 1 and 3 shorter"),
        (12, 15, "differs from the baseline's by between -1 and 2"),
    ],
)
def test_the_difference_from_a_baseline_is_no_surer_than_the_two_worst_cases(cost, upper, words):
    scene = fork(radius=4)
    before = solvers.solve(scene)
    after = replace(before, status="feasible", cost=cost, cost_upper=upper)
    assert words in baseline.sentence(Solved(scene, before), Solved(fork(radius=5), after))


def test_a_subgraph_is_sampled_once_under_its_first_name():
    scene = fork(radius=4)
    own = solvers.solve(scene).edges
    assert list(sample_beside_rivals(scene, own, {"Exact": own}, 10, 0, 10)) == [OWN, NAIVE]


def test_the_ghost_outlines_only_the_sites_that_changed():
    before, after = fork(radius=1), fork(radius=4)
    ghost = overlays.Ghost(Instance(before), solvers.solve(before))
    assert [line.closed for line in ghost.overlay(Instance(before), None, "").lines] == [False, False]
    (outline,) = [line for line in ghost.overlay(Instance(after), solvers.solve(after), "").lines if line.closed]
    assert outline.points.max(axis=0) == pytest.approx([7, 1])
