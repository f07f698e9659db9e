"""With no uncertainty the robust problem is the classical one, whose optima are published."""

import pytest

import geometry
import solvers
from tests.cases import real_file

OPTIMA = {
    "gr17.tsp": 2085,
    "burma14.tsp": 3323,
    "att48.tsp": 10628,
    "p619.stp": 7485,
    "p620.stp": 8746,
    "lin01.stp": 503,
    "es10fst01.stp": 22920745,
    "pmed1.txt": 5819,
    "pmed2.txt": 4093,
}


@pytest.mark.parametrize("name", OPTIMA)
def test_exact_proves_the_published_optimum(name):
    scene = geometry.load(real_file(name))
    result = solvers.solve(scene, "exact", 60)
    solvers.check(scene, result)
    assert result.status == "optimal"
    assert result.cost == pytest.approx(OPTIMA[name], rel=1e-9)
