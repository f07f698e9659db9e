"""A scene's bound only rises, and the ordinary answer and its sentence say what is true. Jobs run in this process."""

import pytest

import solvers
from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers import Result
from solvers.problems import PROBLEMS
from webapp import examples
from webapp.workspace.page import Page
from webapp.workspace.reason import main_reason, verdict
from webapp.workspace.status import comparison, status


class PageWithoutWorkers(Page):
    def __init__(self, scene):
        super().__init__()
        self.queue = []
        self.open(scene)
        self.solve()

    def _submit(self, job):
        self.queue.append(job)
        return job

    def work(self):
        """Does every job to its end."""
        self.solve()
        self.solve_ordinary()
        while self.busy:
            for job in self.queue:
                if job.running:
                    job.finish(job.function(*job.arguments, **job.keywords, on_progress=None, stop=lambda: False))
            self.solve()
            self.solve_ordinary()
        return self


def scene_of(*sites, **keys):
    return Scene.from_dict(
        {"sites": [{"id": name, "disc": {"center": [x, y], "radius": radius}} for name, x, y, radius in sites], **keys}
    )


@pytest.mark.parametrize("method", ["dmax", "center", "mean", "search"])
def test_a_proved_bound_outlives_a_change_of_method_and_of_title(method):
    page = PageWithoutWorkers(examples.opening()).work()
    best = page.result
    assert best.status == "optimal"
    page.edit(title="Renamed")
    page.configure(method=method, time_limit=0.2)
    page.solve()
    for result in (page.result, page.work().result):
        assert (result.method, result.lower_bound) == (method, pytest.approx(best.cost))
        assert result.gap == pytest.approx(result.cost_upper / best.cost - 1, abs=1e-6)
    page.configure(method="auto")
    page.solve()
    assert (page.result.status, page.result.edges, page.answer.running) == ("optimal", best.edges, False)


def test_keep_looking_goes_on_from_the_bound_and_the_answer_in_hand():
    page = PageWithoutWorkers(random_scene(14, seed=1, spread=1, problem={"kind": "tour"}))
    first, job = page.result, page.queue[0]
    reports = []
    solvers.solve(
        page.scene,
        time_limit=60,
        on_progress=reports.append,
        stop=lambda: bool(reports) and reports[-1].lower_bound > 1.05 * first.lower_bound,
    )
    job.report(reports[-1])
    page.stop()
    job.finish()
    page.solve()
    stopped = page.result
    assert stopped.lower_bound > first.lower_bound
    page.solve(afresh=True)
    assert (page.result.lower_bound, page.result.cost_upper) == (stopped.lower_bound, pytest.approx(stopped.cost_upper))
    # A report with a weaker bound does not lower it either.
    page.queue[-1].report(first)
    page.solve()
    assert page.result.lower_bound == stopped.lower_bound


def test_a_bound_belongs_to_its_scene_and_comes_back_with_it():
    page = PageWithoutWorkers(examples.opening()).work()
    scene, best = page.scene, page.result
    page.edit(sites=scene.sites[:4])
    assert page.work().result.lower_bound == pytest.approx(solvers.solve(page.scene).cost)
    page.edit(sites=scene.sites)
    page.solve()
    assert (page.result.status, page.result.cost) == ("optimal", best.cost)


@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_ordinary_answer_is_the_best_at_the_centres_at_its_own_worst_case(kind):
    scene = next(scene for scene in examples.catalogue().values() if scene.problem.kind == kind)
    page, instance = PageWithoutWorkers(scene).work(), Instance(scene)
    ordinary, line = page.ordinary, comparison(page)
    centres = [
        {"id": name, "positions": [int(instance.nodes[centre])]}
        if instance.on_nodes
        else {"id": name, "point": centre.tolist()}
        for name, centre in zip(instance.ids, instance.centres, strict=True)
    ]
    allowed = "complete" if instance.complete else instance.named(instance.pairs)
    certain = scene.replace(sites=centres, edges=allowed)
    assert solvers.solve(certain.replace(subgraph=ordinary.edges), "given").cost == pytest.approx(
        solvers.solve(certain).cost
    )
    assert line["ordinary"]["cost"] == pytest.approx(
        solvers.solve(scene.replace(subgraph=ordinary.edges), "given").cost
    )
    assert line["ordinary"]["cost"] > status(page)["cost"] and line["ordinary"]["verdict"].endswith("longer")
    assert any(name in line["reason"].replace(",", " ").split() for name in instance.ids)


def test_exact_points_have_no_other_side():
    page = PageWithoutWorkers(Scene.from_dict({"sites": [{"id": "A", "point": [0, 0]}, {"id": "B", "point": [3, 4]}]}))
    assert comparison(page.work()) == {"ordinary": None}


@pytest.mark.parametrize(
    ("scene", "sentence"),
    [
        (
            scene_of(("A", 0, 0, 0), ("B", 10, 6, 30), ("C", 20, 0, 0), ("D", 10, 17, 0)),
            "B is very uncertain, so it gets one edge instead of three.",
        ),
        (
            scene_of(
                *(("S", 0, 0, 0), ("U", 10, 0, 9), ("V", 20, 0, 9), ("W", 15, 8, 0), ("T", 30, 0, 0)),
                edges=[["S", "U"], ["U", "V"], ["V", "T"], ["S", "W"], ["W", "T"]],
                problem={"kind": "path", "source": "S", "target": "T"},
            ),
            "U and V are very uncertain, so the robust path avoids them.",
        ),
        (
            scene_of(("A", 0, 0, 1), ("B", 10, 0, 1), ("C", 20, 0, 1)),
            "Uncertainty changes nothing here: the ordinary tree is also the robust one.",
        ),
    ],
)
def test_the_sentence_names_the_cause(scene, sentence):
    assert main_reason(Instance(scene), solvers.solve(scene), solvers.solve(scene, "center")) == sentence


@pytest.mark.parametrize(
    ("robust", "ordinary", "phrase"),
    [
        ((100, 100), (114, 114), "14% longer"),
        ((100, 100), (97.5, 97.5), "2.5% shorter"),
        ((100, 100), (100, 100), "just as long"),
        ((90, 100), (119.9, 130), "at least 19% longer"),
        ((90, 100), (95, 130), "too close to tell"),
    ],
)
def test_the_verdict_claims_only_what_both_ranges_prove(robust, ordinary, phrase):
    results = [
        Result("feasible", "tree", "auto", 0, (("A", end),), cost=low, cost_upper=high)
        for end, (low, high) in zip("BC", (robust, ordinary), strict=True)
    ]
    assert verdict(*results) == phrase
