import numpy as np
import pytest

from tests.geometry.formats.reading import fault_in, notes_in, scene_in, sites_in

MATRIX = [[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]]
WEIGHTS = {
    "FULL_MATRIX": "0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0",
    "UPPER_ROW": "1 2 3 4 5 6",
    "LOWER_ROW": "1 2 4 3 5 6",
    "UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0",
    "LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0",
    "UPPER_COL": "1 2 4 3 5 6",
    "LOWER_COL": "1 2 3 4 5 6",
    "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
    "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
}
STP = """SECTION Graph
Nodes 3
Edges 2
E 1 2 {}
E 2 3 {}
END
SECTION Terminals
Terminals 2
T 1
T 3
END
SECTION Coordinates
DD 1 0 0
DD 2 3 4
DD 3 3 6
END
EOF"""


def explicit(layout, weights):
    header = "TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT"
    return f"{header}\nEDGE_WEIGHT_FORMAT: {layout}\nEDGE_WEIGHT_SECTION\n{weights}\nEOF"


def with_coordinates(measure, lines, rest=""):
    return f"DIMENSION : 2\nEDGE_WEIGHT_TYPE : {measure}\nNODE_COORD_SECTION\n{lines}\n{rest}"


@pytest.mark.parametrize("layout", WEIGHTS)
def test_every_layout_of_an_explicit_matrix(layout):
    assert np.array_equal(scene_in(explicit(layout, WEIGHTS[layout]), "a.tsp").space.matrix, MATRIX)


@pytest.mark.parametrize(
    ("measure", "space"), [("EUC", "euclidean"), ("CEIL", "euclidean"), ("MAN", "manhattan"), ("MAX", "chebyshev")]
)
def test_coordinates_keep_their_norm_and_dimension(measure, space):
    flat = scene_in(with_coordinates(f"{measure}_2D", "1 0 0\n2 3e0 4"), "pasted.txt")
    assert (flat.space.kind, flat.sites[1].point, flat.problem.kind) == (space, (3, 4), "tour")
    assert scene_in(with_coordinates(f"{measure}_3D", "1 0 0 0\n2 3 4 5"), "a.tsp").dimension == 3


def test_att_and_geo_use_tsplibs_own_formulas():
    assert scene_in(with_coordinates("ATT", "1 0 0\n2 30 40")).space.distances[0] == (0, 16)
    # 30 minutes of arc on a sphere of 6378.388 km are 55.66 km.
    assert scene_in(with_coordinates("GEO", "1 -0.30 10\n2 0.00 10")).space.distances[0] == (0, 56)


def test_fixed_edges_are_forced():
    assert scene_in(with_coordinates("EUC_2D", "1 0 0\n2 1 1", "FIXED_EDGES_SECTION\n1 2\n-1")).forced == (("1", "2"),)


@pytest.mark.parametrize("depot", ["//Depot is 5, 6, 0", "//Depot: 5, 6, 0"])
def test_cetsp(depot):
    assert sites_in(f"1\t2\t9\t3\r\n\r\n{depot}\r\n//Max demand = 12", "pasted.txt") == [
        {"id": "depot", "point": [5, 6]},
        {"id": "1", "disc": {"center": [1, 2], "radius": 3}},
    ]


@pytest.mark.parametrize(("weights", "space"), [((5, 2), "euclidean"), ((7, 2), "manhattan"), ((5, 3), "network")])
def test_steinlib_is_a_network_unless_its_coordinates_reproduce_its_weights(weights, space):
    scene = scene_in(STP.format(*weights), "pasted.txt")
    assert (scene.space.kind, scene.edges) == (space, (("1", "2"), ("2", "3")))
    assert (scene.problem.kind, scene.problem.terminals) == ("steiner", ("1", "3"))


def test_of_a_repeated_p_median_link_the_last_counts():
    content = " 3 3 2\n 1 2 5\n 2 3 4\n 2 1 9\n"
    scene = scene_in(content, "roads.txt")
    assert (scene.space.links, scene.problem.count) == (((0, 1, 9), (1, 2, 4)), 2)
    assert "1 line (4)" in notes_in(content, "roads.txt")


def test_three_columns_of_whole_numbers_can_still_be_a_table():
    assert sites_in("10 20 3\n40 5 2\n7 7 1\n", "pasted.txt")[0]["disc"] == {"center": [10, 20], "radius": 3}


@pytest.mark.parametrize(
    ("content", "name", "message"),
    [
        (explicit("UPPER_ROW", "1 2 3"), "a.tsp", "has 3 numbers; a UPPER_ROW of 4 nodes needs 6"),
        (explicit("FULL_MATRIX", WEIGHTS["FULL_MATRIX"].replace("1 0 4", "9 0 4")), "a.tsp", "not symmetric"),
        (explicit("UPPER_ROW", "1 2 3 4 5 6").replace("TSP", "ATSP"), "a.tsp", "Line 1: only the symmetric TYPE"),
        (with_coordinates("EUC_2D", "1 0 0"), "a.tsp", "DIMENSION is 2, but NODE_COORD_SECTION has 1 lines"),
        (with_coordinates("EUC_2D", "1 0 0\n2 nan 1"), "a.tsp", "Line 5: “nan” should be a finite number"),
        (with_coordinates("EUC_2D", "1 0 0\n1 1 1"), "a.tsp", "Line 5: node 1 is listed twice"),
        ("1 2 0 3\n1 2 0 -3", "a.cetsp", "Line 2: a radius cannot be negative"),
        (STP.format(5, 2).replace("E 2 3 2\n", ""), "a.stp", "Line 3: this promises 2 edges, and 1 follow"),
        (STP.format(5, 2).replace("T 3", "T 4"), "a.stp", "Line 10: a node should be a whole number from 1 to 3"),
        ("3 3 1\n1 2 5\n", "pmed9.txt", "promises 3 links, and 1 follow"),
    ],
)
def test_a_fault_is_named_with_its_place(content, name, message):
    assert message in fault_in(content, name)
