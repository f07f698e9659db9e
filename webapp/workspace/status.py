"""The line under the canvas: the result in plain words, or what to do next."""

from typing import Any

from geometry.formats.notes import is_warning
from solvers import Result
from solvers.problems import PROBLEMS
from webapp.figures import sentences
from webapp.workspace.page import Page

_WIDEST_LIVE_GAP = 0.6


def status(page: Page, rival: Result | None) -> dict[str, Any]:
    answer, result = page.answer, page.result
    line: dict[str, Any] = {"state": "todo", "running": answer.running}
    if page.document.fault:
        return line | {"text": page.document.fault, "running": False}
    if not page.scene.sites:
        advice = "drag over some nodes" if page.scene.space.norm is None else "drag on the canvas, or pick an example"
        return line | {"text": f"The scene is empty. Choose Disc and {advice}."}
    if result is None:
        return line | {"text": answer.message or "Looking for a first answer…", "resume": answer.job is not None}
    line |= {"state": result.status, "resume": answer.job is not None and result.status in ("feasible", "unknown")}
    if result.cost is None:
        return line | {"text": sentences.summary(result)}
    return line | {
        "text": f"Worst-case length of this {PROBLEMS[result.problem].noun}:",
        "figure": sentences.worst_case_length(result, page.scene.unit),
        "cost": result.cost,
        "quality": _quality(result, answer.running),
        "aside": answer.message or " ".join(_asides(page, result, rival)),
    }


def _quality(result: Result, running: bool) -> str:
    # Until a real bound arrives, the gap is only the paper's factor, which would alarm for nothing.
    if running and result.status != "optimal" and (result.gap is None or result.gap > _WIDEST_LIVE_GAP):
        return "best so far"
    return sentences.quality(result)


def _asides(page: Page, result: Result, rival: Result | None) -> list[str]:
    asides = [note for note in page.scene.notes if is_warning(note)]
    if page.answer.job and page.answer.job.gave_way and result.status != "optimal":
        asides.append("Stopped early so that other pages get a turn.")
    if rival and rival.cost and result.cost_upper and rival.cost > 1.005 * result.cost_upper:
        asides.append(f"Ignoring uncertainty risks {rival.cost / result.cost_upper - 1:.0%} more.")
    if any(site.disc and site.disc.radius for site in page.scene.sites):
        asides.append(f"Each disc counts as {page.scene.disc_points} points.")
    return asides
