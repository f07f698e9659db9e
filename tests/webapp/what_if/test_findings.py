"""The analyses in words, on the canvas and in the report."""

import re
from collections import Counter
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
from webapp import examples
from webapp.figures.palette import LIGHT
from webapp.what_if.findings import baseline, comparison, likelihood, overlays, price, scales, survey
from webapp.what_if.findings.sampling_job import sample_beside_rivals
from webapp.what_if.findings.side_by_side import ORDINARY, ROBUST, Solved, scores_html
from webapp.what_if.report import Section, report_html

HOSTILE = "</script><img src=x onerror=alert(1)>"
ON_A_LINE = {
    "sites": [{"id": "A", "polygon": [[0], [2]]}, {"id": "B", "points": [[1], [5]]}, {"id": "C", "point": [1]}]
}
ALL_AT_ONE_PLACE = {"sites": [{"id": name, "point": [1, 1, 1]} for name in "ABC"]}
ACROSS_THE_DATE_LINE = {
    "space": {"kind": "globe"},
    "unit": "m",
    "sites": [
        {"id": "A", "ellipse": {"center": [179, 10], "radii": [90_000, 20_000], "angle": 30}},
        {"id": "B", "disc": {"center": [-178, 11], "radius": 50_000}},
        {"id": "C", "point": [-179, 8]},
    ],
}


class Parsed(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.words = [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.words.append(data)


def solved(scene, method="auto", name="A"):
    return Solved(name, Instance(scene), solvers.solve(scene, method))


def all_findings(scene):
    result = solvers.solve(scene)
    findings = [
        comparison.finding(scene, solvers.compare(scene), LIGHT),
        survey.finding(scene, solvers.rank_sites(scene), LIGHT),
    ]
    if not scene.space.on_nodes:
        findings.append(scales.finding(scene, solvers.sweep_against_centres(scene, [0, 1, 2]), LIGHT))
    if result.cost is not None:
        findings.append(likelihood.finding(scene, sample_beside_rivals(scene, result.edges, {}, 200, 0, 10), LIGHT))
        findings.append(price.finding(solved(scene), solved(scene, "center")))
    findings += [baseline.finding([solved(scene)] * count) for count in (2, 3)]
    return result, findings


@pytest.mark.parametrize(
    "scene",
    [awkward_scene(kind, seed) for seed, kind in enumerate(PROBLEMS)]
    + [
        Scene.from_dict(ON_A_LINE),
        Scene.from_dict(ALL_AT_ONE_PLACE),
        Scene.from_dict(ACROSS_THE_DATE_LINE),
        fork(edges=[["S", "M"]]),
    ],
)
def test_every_scene_gets_a_sentence_for_each_question(scene):
    for finding in all_findings(scene)[1]:
        assert finding.sentence.endswith(".")
        assert not {"nan", "inf", "None"} & set(finding.sentence.replace(".", " ").replace(";", " ").split())
        assert (finding.chart is None and not finding.scores) == (finding.table is None)
        assert len({len(cells) for cells in (finding.table or {"": []}).values()}) == 1


def test_users_text_stays_text_in_the_report_and_the_scene_can_be_taken_out_again():
    content = fork(radius=4).to_json().replace('"M"', f'"{HOSTILE}"')
    scene = read(content.encode(), "scene.json").replace(title=HOSTILE, unit="<img src=x>", notes=[HOSTILE])
    result, findings = all_findings(scene)
    sections, chosen = [Section(finding, scene) for finding in findings], [solved(scene, name=HOSTILE)] * 2
    report = Parsed(report_html(scene, result, sections, ordinary=solvers.solve(scene, "center"), chosen=chosen))
    assert HOSTILE in report.words
    assert [tag for tag, attributes in report.tags if tag == "img" or "src" in attributes] == []
    assert all(attributes.get("href", "data:").startswith("data:") for _, attributes in report.tags)
    (link,) = [attributes["href"] for tag, attributes in report.tags if tag == "a"]
    assert read(unquote(link.partition(",")[2]).encode(), "scene.json") == scene


def test_a_report_says_what_is_not_proved():
    scene = random_scene(8)
    assert "The best possible worst case is between" in report_html(scene, solvers.solve(scene, "dmax"))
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
        (13, 13, "is the same as that of “A”"),
        (26, 26, "is 13 (100%) longer"),
        (12, 12, "is 1 (7.7%) shorter"),
        (10, 12, "is between 1 and 3 shorter"),
        (12, 15, "differs by between -1 and 2"),
    ],
)
def test_the_difference_from_a_baseline_is_no_surer_than_the_two_worst_cases(cost, upper, words):
    scene = fork(radius=4)
    before = solvers.solve(scene)
    after = replace(before, status="feasible", cost=cost, cost_upper=upper)
    assert words in baseline.sentence(
        Solved("A", Instance(scene), before), Solved("B", Instance(fork(radius=5)), after)
    )


def test_a_subgraph_is_sampled_once_under_its_first_name():
    scene = fork(radius=4)
    own = solvers.solve(scene).edges
    assert list(sample_beside_rivals(scene, own, {"Exact": own}, 10, 0, 10)) == [ROBUST, ORDINARY]


def test_the_ghost_outlines_only_the_sites_that_changed():
    before, after = fork(radius=1), fork(radius=4)
    ghost = overlays.Ghost(Instance(before), solvers.solve(before))
    assert [line.closed for line in ghost.overlay(Instance(before), None, "").lines] == [False, False]
    (outline,) = [line for line in ghost.overlay(Instance(after), solvers.solve(after), "").lines if line.closed]
    assert outline.points.max(axis=0) == pytest.approx([7, 1])


def test_on_the_globe_lengths_read_in_kilometres_and_outlines_are_in_degrees():
    scene = Scene.from_dict(ACROSS_THE_DATE_LINE)
    answer = solved(scene)
    assert f"{answer.result.cost / 1000:.4g} km" in scores_html([answer], LIGHT)
    for finding in all_findings(scene)[1]:
        assert not re.search(r"\d\d,\d{3} m\b", finding.sentence)
    chart = comparison.finding(scene, solvers.compare(scene, ["exact"]), LIGHT).chart
    assert (chart.layout.xaxis.title.text, *chart.data[2].x) == (
        "Length (km)",
        pytest.approx(answer.result.cost / 1000),
    )
    rings, _ = overlays.outlines(answer.instance, [0, 1], "role")
    # A degree of latitude is 111.2 km; the ellipse reaches √(45² + 17.3²) km north.
    assert [ring.points[:, 1].max() for ring in sorted(rings, key=lambda ring: ring.points[0, 1])] == pytest.approx(
        [10 + 48.2 / 111.2, 11 + 50 / 111.2], abs=0.01
    )


def test_two_trees_share_some_of_their_edges():
    scene = examples.opening()
    robust, ordinary = solved(scene, "dmax", ROBUST), solved(scene, "center", ORDINARY)
    overlay = overlays.two_answers(robust, ordinary, scene)
    assert overlay.caption == "“Robust” and “Ordinary” share 5 of their 9 edges."
    assert Counter(line.colour for line in overlay.lines) == {"edge": 5, "role": 4, "rival": 4}


def test_an_answer_that_loses_to_the_ordinary_one_is_not_praised():
    scene = fork(radius=1, subgraph=[["S", "D"], ["D", "T"]])
    assert "The ordinary path beats this one" in price.sentence(solved(scene, "given"), solved(scene, "center"))


def test_the_report_gives_no_two_figures_one_name_and_keeps_timings_to_its_end():
    scene = fork(radius=4)
    result, findings = all_findings(scene)
    means = [title for finding in findings for title in finding.table or () if "mean" in title.lower()]
    assert means == ["Mean of the draws"]
    sections = [Section(replace(finding, chart=None), scene) for finding in findings]
    body, timings = report_html(scene, result, sections).split("<h2>Timings</h2>")
    assert [word in timings and word not in body for word in ("Seconds", " took ")] == [True, True]


@pytest.mark.parametrize("kind", ["tree", "path", "tour", "steiner"])
def test_roads_in_pieces_are_not_blamed_on_the_allowed_edges(kind):
    space = {"kind": "network", "nodes": [[0, 0], [1, 0], [5, 0], [6, 0]], "links": [[0, 1, 1], [2, 3, 1]]}
    problem = {"kind": kind, "source": "A", "target": "D", "terminals": ["A", "D"]}
    sites = [{"id": name, "positions": [node]} for node, name in enumerate("ABCD")]
    advice = solvers.solve(Scene.from_dict({"space": space, "sites": sites, "problem": problem})).notes[0]
    assert "road" in advice
    assert "Allow more" not in advice
