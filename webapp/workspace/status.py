"""The line under the canvas: the result in plain words, or what to do next."""

from geometry.formats.notes import is_warning, warning_text
from solvers import Result
from solvers.problems import PROBLEMS
from webapp.figures import sentences
from webapp.workspace.page import Page
from webapp.workspace.protocol import Status
from webapp.workspace.reason import main_reason, verdict

_WIDEST_LIVE_GAP = 0.6


def status(page: Page) -> Status:
    warnings = [warning_text(note) for note in page.scene.notes if is_warning(note)]
    line: Status = {"state": "todo", "running": page.answer.running, "warnings": warnings}
    if page.varied:
        line["variant"] = True
    line.update(_news(page))
    return line


def comparison(page: Page) -> Status:
    """What the switch and the sentence beside it say."""
    instance, robust, ordinary = page.instance, page.result, page.ordinary
    if instance is None or robust is None or ordinary is None or ordinary.cost is None:
        return {"ordinary": {} if page.ordinary_running else None}
    figure = sentences.worst_case_length(ordinary, page.scene.unit)
    given = page.answer.method == "given"
    return {
        "ordinary": {"figure": figure, "cost": ordinary.cost, "verdict": verdict(robust, ordinary)},
        # The user's own edges were not chosen for any reason that could be computed.
        "reason": "" if given else main_reason(instance, robust, ordinary),
    }


def _news(page: Page) -> Status:
    answer, result = page.answer, page.result
    if page.document.fault:
        return {"text": page.document.fault, "running": False}
    if not page.scene.sites:
        advice = "drag over some nodes" if page.scene.space.on_nodes else "drag on the canvas, or open an example"
        return {"text": f"The scene is empty. Choose Disc and {advice}."}
    if result is None:
        text = answer.message or "Looking for a first answer…"
        return {"text": text, "resume": answer.job is not None, "aboutEdges": "edge" in text}
    resume = answer.job is not None and result.status in ("feasible", "unknown")
    if result.cost is None:
        return {"state": result.status, "resume": resume, "text": sentences.summary(result), "aboutEdges": True}
    return {
        "state": result.status,
        "resume": resume,
        "text": f"Worst-case length of this {PROBLEMS[result.problem].noun}:",
        "name": "Given" if answer.method == "given" else "Robust",
        "figure": sentences.worst_case_length(result, page.scene.unit),
        "cost": result.cost,
        "quality": _quality(result, answer.running),
        "aside": answer.message or " ".join(_asides(page, result)),
    }


def _quality(result: Result, running: bool) -> str:
    # Until a real bound arrives, the gap is only the paper's factor, which would alarm for nothing.
    if running and result.status != "optimal" and (result.gap is None or result.gap > _WIDEST_LIVE_GAP):
        return "best so far"
    return sentences.quality(result)


def _asides(page: Page, result: Result) -> list[str]:
    asides = []
    if page.answer.job and page.answer.job.gave_way and result.status != "optimal":
        asides.append("Stopped early so that other pages get a turn.")
    if kinds := sorted({region.kind for region in page.scene.regions if region.curved}):
        asides.append(f"Each {' or '.join(kinds)} counts as {page.scene.disc_points} points.")
    return asides
