"""A picture of the class's answers beside the best one."""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from geometry.fields import Floats, Ints
from geometry.formats.notes import counted
from geometry.instance import Instance
from geometry.positions import Locations
from solvers import Result
from solvers.adversary import worst_case
from webapp.figures import drawing
from webapp.figures.marks import Dots, Layer, Lines
from webapp.figures.palette import LIGHT
from webapp.figures.picture import picture_of
from webapp.figures.sentences import number, quality
from webapp.figures.svg import picture_svg
from webapp.teaching import sketch
from webapp.teaching.homework.marking import Edges, Marks

_WIDTH = 560
_MOST_OTHERS = 4
_THICKEST = 10


def class_picture(marks: Marks) -> str:
    """An SVG with two pictures a row: the best answer, all answers at once, and then the commonest other ones.

    It names no student.
    """
    figures, feasible = _Figures(marks), [mark for mark in marks.marks if mark.feasible]
    best, unit = marks.best, marks.puzzle.unit
    panels = [figures.of_class([mark.edges for mark in feasible], len(marks.marks))]
    if best.cost is not None:
        matched = sum((mark.cost or 0) <= best.cost * (1 + 1e-9) for mark in feasible)
        caption = f"Worst case {number(best.cost, unit)}, {quality(best)}. Matched by {matched} of {len(marks.marks)}."
        panels.insert(0, figures.of_answer(best.edges, _best_title(best), caption))
    others = Counter(
        (mark.edges, mark.cost or 0, mark.ratio)
        for mark in feasible
        if (mark.cost or 0) > (best.cost or 0) * (1 + 1e-9)
    )
    for (edges, cost, ratio), count in others.most_common(_MOST_OTHERS):
        excess = f", {100 * (ratio - 1):,.1f}% above the best" if ratio else ""
        panels.append(figures.of_answer(edges, counted(count, "hand-in"), f"Worst case {number(cost, unit)}{excess}."))
    return _grid(panels)


def _best_title(best: Result) -> str:
    return "The best answer" if best.status == "optimal" else "The solver’s best answer"


class _Figures:
    def __init__(self, marks: Marks) -> None:
        self._instance = Instance(marks.puzzle)
        self._plain = picture_of(replace(marks.puzzle, background=None), None, LIGHT)

    def of_answer(self, edges: Edges, title: str, caption: str) -> str:
        instance, pairs = self._instance, self._instance.numbered(edges)
        locations = instance.at(worst_case(instance, pairs).choice)
        lines = self._lines(pairs, locations)
        ends = list(self._plain.chart.place(sketch.points(instance, locations)[np.unique(pairs)]))
        layers: list[Layer] = [Lines("Edge", LIGHT.edge, 2.4, lines), Dots("Worst-case position", LIGHT.worst, 4, ends)]
        return self._svg(layers, title, caption)

    def of_class(self, answers: list[Edges], hand_ins: int) -> str:
        instance, layers = self._instance, list[Layer]()
        for edge, count in Counter(edge for edges in answers for edge in edges).most_common():
            lines = self._lines(instance.numbered([edge]), instance.centres)
            layers.append(Lines(None, LIGHT.rival, max(0.4, _THICKEST * count / len(answers)), lines))
        caption = (
            f"{len(answers):,} feasible of {counted(hand_ins, 'hand-in')}. The thicker an edge, the more chose it."
        )
        return self._svg(layers, "The whole class", caption)

    def _lines(self, pairs: Ints, locations: Locations) -> list[Floats]:
        drawn = drawing.drawn_edges(self._instance, pairs, locations)
        return [piece for edge in drawn for piece in self._plain.chart.route(edge.line)]

    def _svg(self, layers: list[Layer], title: str, caption: str) -> str:
        plain = self._plain
        scene, captions = replace(plain.scene, title=title), [caption, *plain.captions]
        return picture_svg(replace(plain, scene=scene, layers=[*plain.layers, *layers], captions=captions), _WIDTH)


def _grid(panels: list[str]) -> str:
    height = max(int(size) for panel in panels for size in re.findall(r'^<svg [^>]*?height="(\d+)"', panel))
    across, down = _WIDTH * min(len(panels), 2), height * ((len(panels) + 1) // 2)
    placed = [
        f'<g transform="translate({_WIDTH * (place % 2)} {height * (place // 2)})">{panel}</g>'
        for place, panel in enumerate(panels)
    ]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{across}" height="{down}" viewBox="0 0 {across} {down}" '
        f'role="img"><title>The class’s answers</title><rect width="100%" height="100%" fill="{LIGHT.background}"/>\n'
        f"{''.join(placed)}</svg>\n"
    )
