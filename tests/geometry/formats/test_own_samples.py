"""Benchmark files in the spellings of the public ones, small enough for their optima to be found by enumeration."""

import math
from itertools import combinations, pairwise, permutations

import networkx
import pytest

import solvers
from tests.geometry.formats.reading import scene_in

POINTS = [(565, 575), (25, 185), (345, 750), (945, 685), (845, 655), (880, 660), (25, 230)]
# Degrees and minutes, as DDD.MM.
PLACES = [(16.47, 96.10), (16.47, 94.44), (20.09, 92.54), (22.39, 93.37), (25.23, 97.24), (-14.05, 98.12)]
LINKS = [(1, 2, 4), (2, 3, 3), (3, 4, 6), (4, 5, 2), (5, 6, 7), (6, 1, 5), (2, 7, 2), (7, 4, 3), (7, 6, 3)]
GRAPH = networkx.Graph([(a, b, {"weight": weight}) for a, b, weight in LINKS])
TERMINALS = (1, 3, 5)


def optimum(text, name):
    result = solvers.solve(scene_in(text, name), "exact", 60)
    assert result.status == "optimal"
    return result.cost


def shortest_tour(points, distance):
    first, *rest = points
    return min(sum(distance(a, b) for a, b in pairwise((first, *order, first))) for order in permutations(rest))


def att(a, b):
    true = math.dist(a, b) / math.sqrt(10)
    return round(true) + (round(true) < true)


def geo(a, b):
    (lat, lon), (other_lat, other_lon) = (
        [3.141592 * (int(v) + math.fmod(v, 1) / 0.6) / 180 for v in p] for p in (a, b)
    )
    cosine = math.sin(lat) * math.sin(other_lat) + math.cos(lat) * math.cos(other_lat) * math.cos(lon - other_lon)
    return int(6378.388 * math.acos(cosine) + 1)


@pytest.mark.parametrize(
    ("measure", "points", "distance"), [("EUC_2D", POINTS, math.dist), ("ATT", POINTS, att), ("GEO", PLACES, geo)]
)
def test_a_tsplib_tour(measure, points, distance):
    nodes = "".join(f"  {number}  {x:.2f}   {y:.5e}\n" for number, (x, y) in enumerate(points, 1))
    header = f"NAME : own\nCOMMENT : a few places: seven or so\nTYPE: TSP\nDIMENSION : {len(points)}\n"
    text = f"{header}EDGE_WEIGHT_TYPE : {measure}\nDISPLAY_DATA_TYPE: COORD_DISPLAY\nNODE_COORD_SECTION\n{nodes}EOF\n\n"
    assert optimum(text, "own.tsp") == pytest.approx(shortest_tour(points, distance))


def test_a_tsplib_matrix_wrapped_at_any_width():
    weights = [str(att(a, b)) for row, a in enumerate(POINTS) for b in POINTS[: row + 1]]
    lines = "\n".join(" " + " ".join(weights[start : start + 12]) for start in range(0, len(weights), 12))
    header = "TYPE: TSP\nDIMENSION: 7\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: LOWER_DIAG_ROW \n"
    assert optimum(f"{header}EDGE_WEIGHT_SECTION\n{lines}\nEOF", "own.tsp") == shortest_tour(POINTS, att)


@pytest.mark.parametrize(
    "head", ['33D32945 STP File, STP Format Version 1.0\nSection Comment\nName "own"\nEnd\n\n', ""]
)
def test_a_steinlib_tree(head):
    edges = "".join(f"E {a} {b} {weight}\n" for a, b, weight in LINKS)
    terminals = "".join(f"T {node}\n" for node in TERMINALS)
    text = f"{head}Section Graph\nNodes 7\nEdges 9\n{edges}End\n\nSECTION Terminals\nTerminals 3\n{terminals}END\nEOF"
    parts = (GRAPH.subgraph(TERMINALS + more) for count in range(5) for more in combinations((2, 4, 6, 7), count))
    trees = [networkx.minimum_spanning_tree(part).size("weight") for part in parts if networkx.is_connected(part)]
    assert optimum(text, "own.stp") == min(trees)


def test_a_p_median_file_with_a_repeated_link():
    text = " 7 10 2\r\n 2 1 1\r\n" + "".join(f" {a} {b} {weight} \r\n" for a, b, weight in LINKS)
    apart = dict(networkx.all_pairs_dijkstra_path_length(GRAPH))
    costs = [sum(min(apart[node][hub] for hub in hubs) for node in GRAPH) for hubs in combinations(GRAPH, 2)]
    assert optimum(text, "pmed0.txt") == min(costs)


def test_a_cetsp_tour_goes_to_the_far_side_of_a_disc():
    text = "10\t0\t0\t2\r\n5\t0\t0\t0\r\n\r\n//Depot is 0, 0, 0\r\n"
    assert optimum(text, "own.cetsp") == pytest.approx(2 * (10 + 2))
