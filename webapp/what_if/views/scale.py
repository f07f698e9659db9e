"""More or less uncertainty: a live slider on the canvas, and a sweep."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import streamlit as st

from geometry import Scene
from geometry.instance import Instance
from geometry.scaling import scaled, scaling_refusal
from solvers import Result
from solvers.analyses import sweep_against_centres
from webapp.figures.sentences import quality, worst_case_length
from webapp.what_if.findings import overlays, scales
from webapp.what_if.findings.side_by_side import ORDINARY, ROBUST
from webapp.what_if.studies import Study, start, studies
from webapp.what_if.views import study_view
from webapp.workspace.jobs.job import Job
from webapp.workspace.overlay import Button, LegendEntry, Overlay, Slider
from webapp.workspace.page import Page

QUESTION = scales.QUESTION
_NAME = "sweep"
_STEPS = 20
_LARGEST = "Sweep up to scale"


@dataclass
class _Lens:
    """The scale in force, and the point of the sweep that was clicked, if any. Neither is part of the scene."""

    scale: float = 1.0
    picked: tuple[Study, Overlay] | None = None
    _last: tuple[Scene, float, Scene] | None = None

    def set(self, scale: float) -> None:
        self.scale, self.picked = round(float(scale), 9), None

    def pick_about(self, scene: Scene) -> Overlay | None:
        return self.picked[1] if self.picked and self.picked[0].is_about(scene) else None

    def view(self, scene: Scene) -> Scene:
        if self._last is None or self._last[0] is not scene or self._last[1] != self.scale:
            self._last = (scene, self.scale, scene if scaling_refusal(scene) else scaled(scene, self.scale))
        return self._last[2]


def render(page: Page) -> None:
    if refusal := scaling_refusal(page.scene):
        st.markdown(refusal)
        return
    if (result := study_view.answered(page)) is None:
        return
    largest, binding = study_view.remembered(page, _LARGEST, 2.0, restarts=_NAME)
    lens = studies().choices.setdefault("lens", _Lens())
    page.solve_variant(lambda scene: scene if lens.pick_about(scene) else lens.view(scene))
    page.overlay(_NAME, partial(_overlay, page, lens, largest))
    study, fresh = study_view.settled(page, _NAME, partial(_launch, page, result, lens, largest))
    if study is None:
        return
    clicks: dict[str, Any] = {"on_select": partial(_pick, study, lens), "selection_mode": "points"} if fresh else {}
    hint = " Click a point to see its edges on the canvas." * fresh
    study_view.show(page, _NAME, study.finding(page.palette), study.effort + hint, **clicks)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(_LARGEST, 0.1, 100.0, largest, 0.5, "%g", width=170, **binding)
        if any(step.robust.status != "optimal" for step in study.outcome):
            study_view.offer_proof(page, _NAME)


def _launch(page: Page, result: Result, lens: _Lens, largest: float) -> Study:
    lens.set(1)
    method, seconds, effort = study_view.solving_effort(page, _NAME, _STEPS + 1)
    steps = [round(largest * step / _STEPS, 9) for step in range(_STEPS + 1)]
    work = Job(sweep_against_centres, (page.scene, steps, method, seconds), {"answer": result})
    return start(page, _NAME, scales.finding, work, effort)


def _pick(study: Study, lens: _Lens) -> None:
    points = [point for point in st.session_state[f"{_NAME}-chart"].selection.points if "customdata" in point]
    scale, naive = points[0]["customdata"] if points else (1, False)
    lens.set(scale)
    step = next((step for step in study.outcome if step.scale == scale), None)
    result = (step.centre if naive else step.robust) if points and step else None
    if result is not None and len(result.edges) <= overlays.MOST_EDGES:
        lines, dots = overlays.answer_marks(Instance(lens.view(study.scene)), result, "rival" if naive else "edge")
        caption = f"{ORDINARY if naive else ROBUST} at ×{scale:g}: worst case "
        caption += f"{worst_case_length(result, study.scene.unit)}, {quality(result)}."
        legend = [
            LegendEntry("worst-case position", "worst", "dot"),
            LegendEntry("chosen edge", "rival" if naive else "edge"),
        ]
        lens.picked = (study, Overlay(lines, dots, legend=legend, caption=caption, hide_answer=True))


def _overlay(page: Page, lens: _Lens, largest: float) -> Overlay | None:
    if scaling_refusal(page.scene):
        return None
    picked = lens.pick_about(page.scene)
    slider = Slider("Size of the regions", lens.scale, 0, largest, largest / 200, lens.set, f"×{lens.scale:g}")
    reset = Button("As drawn", partial(lens.set, 1), disabled=lens.scale == 1 and picked is None)
    overlay = replace(picked or Overlay(), controls=[slider, reset])
    if lens.scale == 1 or len(page.scene.sites) > overlays.MOST_OUTLINES:
        return overlay
    uncertain = [number for number, region in enumerate(page.scene.regions) if region.reach > 0]
    rings, dots = overlays.outlines(Instance(lens.view(page.scene)), uncertain, "role")
    legend = [*overlay.legend, LegendEntry(f"regions at ×{lens.scale:g} (the scene is unchanged)", "role", "area")]
    return replace(overlay, lines=[*rings, *overlay.lines], dots=[*dots, *overlay.dots], legend=legend)
