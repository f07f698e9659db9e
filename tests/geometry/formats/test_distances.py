"""Tables of edges and of distances."""

import pytest

from tests.geometry.formats.reading import fault_in, scene_in, warnings_in, workbook

MATRIX = [[0, 4, 9.5], [4, 0, 6], [9.5, 6, 0]]
LAYOUTS = {
    "names on both sides": ",A,B,C\nA,0,4,9.5\nB,4,0,6\nC,9.5,6,0\n",
    "a title and a corner": "Road distances\nkm;A;B;C\nA;0;4;9,5\nB;4;0;6\nC;9,5;6;0\n",
    "R": "A B C\nA 0 4 9.5\nB 4 0 6\nC 9.5 6 0\n",
    "rows in another order": ",A,B,C\nC,9.5,6,0\nA,0,4,9.5\nB,4,0,6\n",
    "units and totals": ",A,B,C\n,km,km,km\nA,0,4,9.5\nB,4,0,6\nC,9.5,6,0\nTotal,13.5,10,15.5\n",
    "names last, and remarks": "C,B,A,,Remarks\n-,-,-,,\n9.5,4,0,A,checked\n6,0,4,B,\n0,6,9.5,C,\n",
    "names on top": "A,B,C\n0,4,9.5\n4,0,6\n9.5,6,0\n",
    "names at the side": "A,0,4,9.5\nB,4,0,6\nC,9.5,6,0\n",
    "lower triangle": ",A,B,C\nA,-\nB,4,-\nC,9.5,6,-\n",
    "upper triangle": ",A,B,C\nA,,4,9.5\nB,,,6\nC,,,\n",
    "a triangle and zeros": ",A,B,C\nA,0,0,0\nB,4,0,0\nC,9.5,6,0\n",
    "workbook": workbook(
        Distances=[[], [None, None, *"ABC"], *([None, name, *row] for name, row in zip("ABC", MATRIX, strict=True))]
    ),
    "all pairs listed": "origin,destination,km\nA,B,4\nA,C,9.5\nB,C,6\nB,A,4\nA,A,0\n",
}


@pytest.mark.parametrize("content", LAYOUTS.values(), ids=LAYOUTS)
def test_every_layout_of_a_matrix(content):
    scene = scene_in(content)
    assert (scene.space.matrix.tolist(), [site.id for site in scene.sites]) == (MATRIX, [*"ABC"])


@pytest.mark.parametrize(
    "content", ["0,4,9.5\n4,0,6\n9.5,6,0\n", ",0,1,2\n0,0,4,9.5\n1,4,0,6\n2,9.5,6,0\n", "[[0,4,9.5],[4,0,6],[9.5,6,0]]"]
)
def test_a_matrix_of_numbers_alone(content):
    assert scene_in(content).space.matrix.tolist() == MATRIX


def test_three_rows_of_three_numbers_could_be_discs():
    assert "--table sites" in warnings_in("0,4,9\n4,0,6\n9,6,0\n")
    assert scene_in("0,4,9\n4,0,6\n9,6,0\n", table="sites").sites[0].disc.radius == 9
    assert scene_in("x,y,r\n0,4,9\n4,0,6\n9,6,0\n").sites[0].disc.radius == 9


@pytest.mark.parametrize(
    "header",
    [
        "from,to,length\n",
        "Source;Target;Weight\n",
        "u v w\n",
        "from_node_id,to_node_id,cost\n",
        "city1\tcity2\tdistance\n",
        "",
    ],
)
def test_an_edge_list_is_a_network_of_its_edges(header):
    separator = next((mark for mark in ",;\t " if mark in header), ",")
    scene = scene_in(header + "A,B,4\nB,C,6\nC,D,2\nB,D,7\n".replace(",", separator))
    assert scene.edges == (("A", "B"), ("B", "C"), ("C", "D"), ("B", "D"))
    assert scene.space.links == ((0, 1, 4), (1, 2, 6), (2, 3, 2), (1, 3, 7))


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("from,to,km\nBern,Chur,\nBern,Sion,1\nBERN,Chur,2\n", "spelt nearly alike: “Bern”, “BERN”"),
        ("from,to\nA,B\nB,C\n", "every edge has length 1"),
        ("from,to,km,minutes\nA,B,1,2\n", "it could also be “minutes”"),
        ("from,to,km\nA,B,1\nB,A,2\n", "where the least counts: 1 row (3)"),
    ],
)
def test_a_guess_about_lengths_is_a_warning(content, warning):
    assert warning in warnings_in(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (",A,B\nA,0,4\nB,5,0\n", "Row 2: the distance between “A” and “B” is 4 one way and 5 the other"),
        (",A,B,C\nA,0,4,\nB,4,0,6\nC,,6,0\n", "between “A” and “C” is missing"),
        ("from,to,km\nA,B,-1\n", "Row 2, “km”: “-1” is negative"),
    ],
)
def test_a_fault_is_named_with_its_place(content, message):
    assert message in fault_in(content)


@pytest.mark.parametrize("position", [("x,y", "1,2"), ("xmin,xmax", "1,2"), ("coordinates", '"1.5, 2.5"')])
def test_a_table_with_positions_lists_sites_whatever_else_it_has(position):
    assert not scene_in("start,end,{}\nMay,June,{}\n".format(*position)).space.on_nodes
