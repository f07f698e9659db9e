"""Setting a puzzle and marking what comes back, through the commands."""

import csv
import io
import json
from xml.etree import ElementTree

import openpyxl
import pytest
from click.testing import CliRunner

import geometry
import solvers
from geometry import SceneError, random_scene
from geometry.instance import Instance
from tests.solvers import brute_force
from webapp.cli import main
from webapp.teaching.games.puzzles import Puzzle
from webapp.teaching.homework.assignment import puzzle_of_page, student_page
from webapp.teaching.homework.marking import mark_all

PUZZLE = Puzzle("matching", 3).scene()
POOR = [["A", "H"], ["B", "G"], ["C", "F"], ["D", "E"]]
NAMES = ['=HYPERLINK("x")', "+1", "-2", "@SUM(A1)", "007", 'Zoë "Z"; O’Neil, 李', "<b>x</b>"]


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments], catch_exceptions=False)


def hand_in(edges=POOR, name="Student", **changes):
    return json.dumps(PUZZLE.to_dict() | {"subgraph": edges, "credit": name} | changes, ensure_ascii=False).encode()


def enumerated(edges):
    instance = Instance(PUZZLE)
    return brute_force.worst_case_cost(instance, instance.numbered(edges).tolist())


@pytest.fixture(scope="module")
def optimum():
    return brute_force.optimum(Instance(PUZZLE))


@pytest.fixture
def marked(tmp_path):
    """Runs `mark` on files with these contents."""

    def mark(contents, *flags):
        (tmp_path / "puzzle.json").write_text(PUZZLE.to_json(), encoding="utf-8")
        paths = [tmp_path / f"{number}.json" for number in range(len(contents))]
        for path, content in zip(paths, contents, strict=True):
            if content is not None:
                path.write_bytes(content)
        done = run("mark", tmp_path / "puzzle.json", *paths, *flags)
        assert (done.exit_code, done.stderr) == (0, "")
        return [json.loads(line) for line in done.stdout.splitlines()] if "--json" in flags else done.stdout_bytes

    return mark


def test_puzzle_writes_the_scene_and_the_page_and_either_can_be_marked_against(tmp_path, optimum):
    assert run("puzzle", tmp_path / "week", "--problem", "matching", "--seed", 3).exit_code == 0
    assert run("puzzle", tmp_path / "only.json", "--problem", "matching", "--seed", 3).exit_code == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["only.json", "week.html", "week.json"]
    assert geometry.load(tmp_path / "only.json") == PUZZLE
    (tmp_path / "mine.json").write_bytes(hand_in())
    for name in ("week.html", "week.json"):
        row = json.loads(run("mark", tmp_path / name, tmp_path / "mine.json", "--json").stdout)
        assert (row["optimum"], row["message"]) == (pytest.approx(optimum), "")


def test_an_answer_in_the_lecturers_scene_stays_out_of_the_page(tmp_path):
    scene = PUZZLE.replace(title="</script><!-- é")
    solved = scene.replace(subgraph=solvers.solve(scene).edges)
    assert student_page(solved) == student_page(scene)
    assert puzzle_of_page(student_page(solved).encode()) == scene
    (tmp_path / "solved.json").write_text(solved.to_json(), encoding="utf-8")
    assert run("puzzle", tmp_path / "set.json", "--scene", tmp_path / "solved.json").stderr == ""
    assert geometry.load(tmp_path / "set.json") == scene


def test_a_scene_that_misses_the_point_is_set_with_a_note(tmp_path):
    (tmp_path / "points.csv").write_text("id,x,y\nA,0,0\nB,4,0\nC,4,3\nD,0,3\n")
    done = run("puzzle", tmp_path / "set.json", "--scene", tmp_path / "points.csv", "--problem", "tour")
    assert "ignoring uncertainty costs less than 5%" in done.stderr
    assert geometry.load(tmp_path / "set.json").problem.kind == "tour"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("puzzle out.html --problem tours", "Did you mean “tour”?"),
        ("puzzle out.html --seed x", "seed is a whole number"),
        ("puzzle out.html --count 3", "--count goes with --scene"),
        ("puzzle out.html --seed 1 --scene small.json", "not both"),
        ("puzzle out.html --scene large.json", "large.json: A puzzle needs 2 to 60 sites"),
        ("puzzle out.html --scene small.json --edges within:0.001", "This puzzle has no answer."),
        ("puzzle small --scene small.json", "this is the file being read"),
        ("puzzle nowhere/out.html", "its folder does not exist"),
        ("mark small.json large.json -o marks.pdf", "should end in .csv, .xlsx or .svg"),
        ("mark other.html small.json", "other.html: This page holds no puzzle."),
        ("mark absent.json small.json", "absent.json: This file cannot be opened"),
    ],
)
def test_a_wrong_command_is_explained_and_writes_nothing(tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    files = {"small.json": random_scene(4).to_json(), "large.json": random_scene(61).to_json(), "other.html": "<p>"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    done = run(*arguments.split())
    assert done.exit_code == 2
    assert message in done.stderr
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == files


def test_each_hand_in_gets_its_enumerated_worst_case_and_ratio(marked, optimum, tmp_path):
    rows = marked([hand_in(name="One"), hand_in(solvers.solve(PUZZLE).edges, "Two")], "--json")
    poor, best = pytest.approx(enumerated(POOR)), pytest.approx(optimum)
    assert [list(row.values()) for row in rows] == [
        [str(tmp_path / "0.json"), "One", True, poor, best, pytest.approx(enumerated(POOR) / optimum), ""],
        [str(tmp_path / "1.json"), "Two", True, best, best, 1, ""],
    ]
    assert list(rows[0]) == ["file", "name", "feasible", "cost", "optimum", "ratio", "message"]


def test_whatever_else_a_hand_in_claims_does_not_count(marked):
    shrunk = [{"id": site.id, "point": [0, 0]} for site in PUZZLE.sites]
    claims = [{"sites": shrunk}, {"cost": 1, "ratio": 1}, {"problem": {"kind": "tree"}}, {"sites": None}]
    rows = marked([hand_in(name=str(number), **claim) for number, claim in enumerate(claims)], "--json")
    assert [row["cost"] for row in rows] == pytest.approx([enumerated(POOR)] * len(claims))
    assert {row["message"] for row in rows} == {"Its scene is not the puzzle. Its edges were scored on the puzzle."}
    (row,) = marked([hand_in(POOR[:1], problem={"kind": "clique", "size": 2})], "--json")
    assert (row["feasible"], row["cost"]) == (False, None)


def test_a_hand_in_counts_however_it_was_saved(marked):
    text = json.dumps(json.loads(hand_in([*POOR, ["H", "A"]], "Zoë")), indent=1, ensure_ascii=False)
    rows = marked([text.replace("\n", "\r\n").encode(code) for code in ("utf-8-sig", "utf-16", "cp1252")], "--json")
    assert {(row["name"], row["feasible"], row["message"]) for row in rows} == {
        ("Zoë", True, "3 hand-ins have this name.")
    }
    assert [row["cost"] for row in rows] == pytest.approx([enumerated(POOR)] * 3)


def test_a_damaged_or_wrong_file_gets_its_own_row_and_stops_nothing(marked):
    files = {
        None: "This file cannot be opened",
        b"": "This file is empty.",
        hand_in()[:200]: "this is not valid JSON (the file ends too soon)",
        bytes(range(256)) * 40: "This is not a hand-in",
        b"<!doctype html>": "This is not a hand-in",
        b"[]": "This is not a hand-in",
        b'{"a":' * 5000: "nested",
        PUZZLE.to_json().encode(): "it has no “subgraph”",
        hand_in("AB", "a"): "should be a list of edges",
        hand_in([["A", ["B"]]], "b"): "subgraph[0]: an edge should be the ids of two sites.",
        hand_in([["A", "A"]], "c"): "to itself",
        hand_in([["A", "Z"]], "d"): "The puzzle has no site “Z”.",
        hand_in([], "e"): "Not a feasible matching.",
        hand_in([*POOR, ["A", "B"]], "f"): "Not a feasible matching.",
    }
    *bad, good = marked([*files, hand_in(name=None)], "--json")
    for row, message in zip(bad, files.values(), strict=True):
        assert message in row["message"]
        assert (row["feasible"], row["cost"], row["ratio"]) == (False, None, None)
    assert "".join(row["name"] for row in bad) == "abcdef"
    assert (good["feasible"], good["message"]) == (True, "It has no name.")


def test_names_stay_text_and_the_picture_names_nobody(marked, tmp_path):
    outputs = [flag for name in ("m.csv", "m.xlsx", "m.svg") for flag in ("-o", tmp_path / name)]
    printed = marked([hand_in(name=name) for name in [*NAMES, "\x1b[2J\tTab\nLine"]], *outputs)
    assert printed == (tmp_path / "m.csv").read_bytes()
    names = [row["name"] for row in csv.DictReader(io.StringIO(printed.decode("utf-8-sig")))]
    assert names == [*(f"'{name}" for name in NAMES[:4]), *NAMES[4:], "[2J Tab Line"]
    cells = openpyxl.load_workbook(tmp_path / "m.xlsx").active["B"][1:-1]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in NAMES]
    words = " ".join(ElementTree.parse(tmp_path / "m.svg").getroot().itertext())
    assert all(text in words for text in ("The best answer", "Matched by 0 of 8", "The whole class", "8 hand-ins"))
    assert "HYPERLINK" not in words


def test_an_optimum_that_is_not_proved_is_not_given():
    scene = random_scene(40, seed=1, spread=1)
    edges = solvers.solve(scene, "dmax").edges
    file = scene.replace(subgraph=edges, credit="One").to_json().encode()
    (mark,) = mark_all(scene, [("one.json", file)], stop=lambda: True).marks
    assert (mark.feasible, mark.optimum, mark.ratio) == (True, None, None)
    assert mark.message.startswith("The optimum was not proved in time: it is between")


def test_a_puzzle_with_no_answer_is_refused():
    with pytest.raises(SceneError, match="This puzzle has no answer"):
        mark_all(random_scene(4).replace(edges=[]), [])
