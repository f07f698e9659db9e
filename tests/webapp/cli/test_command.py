import json
import math
import os
import signal
import subprocess
import sys

import pytest
from click.testing import CliRunner

import geometry
import solvers
from tests.cases import real_file
from webapp.cli import main
from webapp.shell import launch


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "line.csv").write_text("id,x,y\nA,0,0\nB,10,0\nC,30,0\n")
    (tmp_path / "bad.csv").write_text("x,y\n1,2\n3,oops4\n")
    return tmp_path


def run(line):
    return CliRunner().invoke(main, line.split() if isinstance(line, str) else line, catch_exceptions=False)


def answers(outcome):
    return [json.loads(line) for line in outcome.stdout.splitlines()]


def test_solve_prints_the_answer_in_words():
    outcome = run("solve line.csv --method dmax")
    assert outcome.exit_code == 0
    assert "Worst-case length of this tree: 30, optimal." in outcome.stdout
    assert "A–B, B–C" in outcome.stdout


def test_each_file_gives_one_line_of_json_even_after_a_failure():
    outcome = run("solve bad.csv absent.csv line.csv --json --method dmax")
    bad, absent, good = answers(outcome)
    assert bad == {"status": "error", "message": "bad.csv: Row 3, “y”: “oops4” is not a number."}
    assert (absent["status"], good["cost"], outcome.exit_code) == ("error", 30, 2)


@pytest.mark.parametrize(
    ("flags", "cost"),
    [
        ("--radius 1 --problem path --source A --target B", 12),
        (
            "--problem path --source A --target C --edges nearest:1 --radius 2 --disc-points 4",
            math.hypot(12, 2) + math.hypot(22, 2),
        ),
        ("--problem steiner --terminals B,C", 20),
        ("--problem clique --size 2", 10),
        ("--problem facilities --count 1 --candidates C", 50),
        ("--problem clusters --count 2 --edges within:25", 10),
        ("--column x=y --column lat=x --problem tour", 60),
    ],
)
def test_flags_override_the_file(flags, cost):
    assert answers(run(f"solve line.csv --json --method dmax {flags}"))[0]["cost"] == pytest.approx(cost)


def test_infeasible_has_its_own_exit_status():
    outcome = run("solve line.csv --edges within:15 --json")
    assert (answers(outcome)[0]["status"], outcome.exit_code) == ("infeasible", 1)


def failing(error):
    def fail(*_, **__):
        raise error

    return fail


@pytest.mark.parametrize("line", ["solve line.csv", "sweep line.csv --scales 1", "convert line.csv out.json"])
@pytest.mark.parametrize(("error", "status"), [(KeyError("x"), 70), (MemoryError(), 70), (KeyboardInterrupt(), 130)])
def test_an_internal_error_is_neither_solved_nor_infeasible(monkeypatch, line, error, status):
    monkeypatch.setattr(geometry.Scene, "from_dict", failing(error))
    outcome = run(line)
    assert outcome.exit_code == status
    assert "Traceback" not in outcome.output


def test_an_internal_error_in_one_file_does_not_stop_the_next(monkeypatch):
    monkeypatch.setattr(solvers, "solve", failing(ZeroDivisionError("oops")))
    outcome = run("solve line.csv bad.csv --json")
    failed, bad = answers(outcome)
    assert "internal error (ZeroDivisionError: oops" in failed["message"]
    assert (bad["message"].startswith("bad.csv: Row 3"), outcome.exit_code) == (True, 70)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve line.csv --method fastest", "fastest"),
        ("solve line.csv --problem path --source Z", "no site “Z”"),
        ("solve line.csv --radius nan", "radius"),
        ("solve line.csv --time-limit -1", "--time-limit"),
        ("solve line.csv --edges sparse", "nearest:K"),
        ("solve line.csv --column radius=r", "no column “r”"),
        ("solve line.csv --output answer.doc", "should end in"),
        ("solve line.csv --output line.csv", "not overwritten"),
        ("solve line.csv bad.csv --output answer.svg", "{name}"),
        ("convert line.csv absent/scene.json", "folder does not exist"),
        ("convert line.csv scene.json --problem forest", "“forest” is not one of"),
        ("sweep line.csv --scales 1,-2", "--scales"),
        ("absent.csv --no-browser", "absent.csv: This file cannot be opened"),
    ],
)
def test_bad_input_gets_a_message_and_status_2(line, message, files):
    outcome = run(line)
    assert outcome.exit_code == 2
    assert message in outcome.stderr
    assert sorted(path.name for path in files.iterdir()) == ["bad.csv", "line.csv"]


def test_output_follows_the_files_ending(files):
    assert run("solve line.csv --method dmax -o {name}.json -o picture.SVG -o distances.csv").exit_code == 0
    assert json.loads((files / "line.json").read_text())["cost"] == 30
    assert (files / "picture.SVG").read_text(encoding="utf-8").startswith("<svg")
    assert (files / "distances.csv").read_text().splitlines()[1] == '"A:0",0.0,10.0,30.0'


def test_convert_writes_a_scene_file(files):
    assert run("convert line.csv scene.json --radius 2 --problem tour").exit_code == 0
    scene = geometry.load(files / "scene.json")
    assert (scene.problem.kind, scene.sites[0].disc.radius) == ("tour", 2)
    assert json.loads(run("convert scene.json -").stdout) == scene.to_dict()


def test_sweep_gives_one_result_a_scale():
    outcome = run("sweep line.csv --scales 0,0.5,1 --json --method dmax --radius 2 --problem clique --size 2")
    assert [(line["scale"], line["cost"]) for line in answers(outcome)] == [(0, 10), (0.5, 12), (1, 14)]


def test_lessons_lists_a_name_and_a_title_a_line():
    from webapp.teaching.lessons import catalogue

    assert [line.split(maxsplit=1) for line in run("lessons").stdout.splitlines()] == [
        [lesson.name, lesson.title] for lesson in catalogue()
    ]


def test_with_no_subcommand_the_app_opens_on_loopback(monkeypatch):
    launched = []
    monkeypatch.setattr(launch, "launch", lambda *arguments, **_: launched.append(arguments))
    run("")
    run("--port 9000 line.csv --no-browser")
    assert launched == [(None, "127.0.0.1", None, True), (geometry.load("line.csv"), "127.0.0.1", 9000, False)]


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_a_terminal_shows_progress_and_ctrl_c_prints_the_best_answer(files):
    scene = geometry.random_scene(60)
    (files / "hard.json").write_text(scene.to_json())
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "webapp.cli", "solve", "hard.json", "line.csv", "--json", "--time-limit", "900"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=terminal) as process:
        os.close(terminal)
        try:
            shown = b""
            while b"above optimal" not in shown:
                shown += os.read(screen, 1000)
            process.send_signal(signal.SIGINT)
            best, skipped = map(json.loads, process.communicate(timeout=120)[0].splitlines())
        finally:
            process.kill()
            os.close(screen)
    assert (best["status"], len(best["edges"]), skipped["status"]) == ("feasible", 59, "error")
    assert best["cost"] <= solvers.solve(scene, "dmax").cost
    assert process.returncode == 130


@pytest.mark.parametrize(
    ("name", "optimum"),
    [
        ("gr17.tsp", 2085),
        ("burma14.tsp", 3323),
        ("att48.tsp", 10628),
        ("p619.stp", 7485),
        ("p620.stp", 8746),
        ("lin01.stp", 503),
        ("es10fst01.stp", 22920745),
        ("pmed1.txt", 5819),
        ("pmed2.txt", 4093),
    ],
)
def test_published_optima(name, optimum):
    [answer] = answers(run(["solve", str(real_file(name)), "--json", "--method", "exact", "--time-limit", "600"]))
    assert (answer["status"], answer["cost"]) == ("optimal", pytest.approx(optimum))
