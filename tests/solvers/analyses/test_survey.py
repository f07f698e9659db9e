import math

import pytest

import solvers
from geometry import Scene, random_scene
from geometry.instance import Instance
from solvers.problems import PROBLEMS
from tests.solvers.analyses.truth import fork, optimum, with_known
from tests.solvers.scenes import awkward_scene


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", PROBLEMS)
def test_the_ranking_agrees_with_brute_force(kind, seed):
    scene = awkward_scene(kind, seed)
    ranking, best = solvers.rank_sites(scene, "exact", 60), optimum(scene)
    if best == math.inf:
        assert (ranking.base.status, ranking.sites) == ("infeasible", ())
        return
    instance = Instance(scene)
    truth = {
        name: best - optimum(with_known(scene, name))
        for name in instance.ids
        if len(instance.of(instance.index[name])) > 1
    }
    savings = {entry.site: entry.saving for entry in ranking.sites}
    assert savings == pytest.approx(truth, abs=3e-6 * best + 1e-9)
    assert list(savings.values()) == sorted(savings.values(), reverse=True)
    assert all(entry.low == entry.saving == entry.high for entry in ranking.sites)
    for method in ("dmax", "search"):
        for entry in solvers.rank_sites(scene, method).sites:
            assert entry.low - 3e-6 * best - 1e-9 <= truth[entry.site] <= entry.high + 3e-6 * best + 1e-9


def test_a_site_that_the_answer_avoids_is_worth_surveying_if_it_would_then_be_used():
    (entry,) = solvers.rank_sites(fork(radius=4)).sites
    assert (entry.site, entry.saving) == ("M", pytest.approx(13 - 12))
    assert ("S", "M") in entry.added


def test_a_poor_first_answer_is_not_credited_to_the_sites():
    scene = random_scene(20, 2)
    ranking = solvers.rank_sites(scene, "search", 0.05, answer=solvers.solve(scene, "center"))
    for entry in ranking.sites:
        edges = {*ranking.base.edges, *entry.added} - set(entry.dropped)
        own = solvers.solve(scene.replace(subgraph=sorted(edges)), "given")
        assert ranking.base.cost <= own.cost * (1 + 1e-9)
        assert 0 <= entry.low <= entry.saving <= entry.high


def test_a_known_proof_is_kept():
    scene = random_scene(6, 1, spread=1.5, disc_points=4)
    answer = solvers.solve(scene, "exact", 60)
    assert solvers.rank_sites(scene, "search", answer=answer).base.status == "optimal"


def test_a_stop_names_the_sites_that_were_not_reached():
    news, scene = [], random_scene(60, 0)
    ranking = solvers.rank_sites(scene, "dmax", on_progress=news.append, stop=lambda: bool(news))
    assert ranking.sites
    assert ranking.unranked
    assert sorted([*(entry.site for entry in ranking.sites), *ranking.unranked]) == sorted(Instance(scene).ids)


def test_knowing_a_site_astride_a_cut_network_adds_no_edges():
    space = {"kind": "network", "links": [[0, 1, 1], [1, 2, 1], [2, 3, 5], [4, 5, 1]]}
    sites = [{"id": name, "positions": nodes} for name, nodes in zip("ABCD", ([0], [1], [2], [3, 4]), strict=True)]
    scene = Scene.from_dict({"space": space, "sites": sites, "problem": {"kind": "matching"}})
    (entry,) = solvers.rank_sites(scene).sites
    assert (entry.saving, entry.cost_upper) == (0, 1)
