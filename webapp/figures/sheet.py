"""Lays a picture out on a sheet, with its title, legend, scale and captions, for any format to draw."""

import math
import textwrap
from collections.abc import Callable
from typing import Protocol

import numpy as np

from geometry.fields import Floats
from webapp.figures.map_layers import pixel_length
from webapp.figures.marks import Areas, Dots, Layer, Lines
from webapp.figures.picture import Picture
from webapp.figures.sentences import length

_MARGIN = 20
_FONT = 13
_LINE = 19
# The width of an average letter, as a share of the font's size.
_LETTER = 0.56
_CAPTION_LINES = 4
# Beyond this many labels, one that would cover another is left out.
_FEW_LABELS = 30
# On a map this many radians wide, the scale differs plainly from place to place.
_WIDE_ARC = 0.4


class Surface(Protocol):
    """Coordinates are pixels from the top left. `opacity` is that of the fill, and `outline` that of the outline."""

    def shape(self, rings: list[Floats], colour: str, opacity: float, outline: float) -> None: ...
    def circle(
        self, centre: Floats, radius: float, colour: str, opacity: float, outline: float, width: float
    ) -> None: ...
    def line(self, points: Floats, colour: str, width: float) -> None: ...
    def text(self, start: Floats, text: str, colour: str, size: float) -> None: ...
    def image(self, data_url: str, corner: Floats, size: Floats, opacity: float) -> None: ...


class Sheet:
    def __init__(self, picture: Picture, width: int = 900, with_words: bool = True) -> None:
        self.picture, self.width, self.with_words = picture, width, with_words
        self._titles = self._wrapped(picture.scene.title or "", 17)[:2] if with_words else []
        self._captions = [line for text in picture.captions for line in self._wrapped(text, _FONT)[:_CAPTION_LINES]]
        extent = picture.high - picture.low
        margin = _MARGIN if with_words else 4
        self._scale = float(min((width - 2 * margin) / extent[0], 0.72 * width / extent[1]))
        top = margin + 24 * len(self._titles)
        self._corner = np.array([(width - extent[0] * self._scale) / 2, top])
        self._bottom = top + extent[1] * self._scale
        self.height = math.ceil(self._bottom + (56 + _LINE * len(self._captions) if with_words else margin))

    def draw(self, surface: Surface) -> None:
        picture, palette = self.picture, self.picture.palette
        if background := picture.scene.background:
            low, high = picture.backdrop
            corner = self._pixels(np.array([low[0], high[1]]))
            surface.image(background.image, corner, np.abs(high - low) * self._scale, background.opacity)
        for layer in picture.layers:
            _draw_layer(surface, layer, self._pixels, self._scale)
        self._draw_labels(surface)
        for row, line in enumerate(self._titles):
            surface.text(np.array([_MARGIN, _MARGIN + 12 + 24 * row]), line, palette.text, 17)
        if self.with_words:
            self._draw_scale(surface, self._bottom + 14)
            self._draw_legend(surface, self._bottom + 34)
        for row, line in enumerate(self._captions):
            start = np.array([_MARGIN, self._bottom + 62 + _LINE * row])
            surface.text(start, line, palette.muted if row else palette.text, _FONT)

    def _pixels(self, points: Floats) -> Floats:
        return self._corner + (points - (self.picture.low[0], self.picture.high[1])) * (self._scale, -self._scale)

    def _wrapped(self, text: str, size: float) -> list[str]:
        return textwrap.wrap(text, max(10, int((self.width - 2 * _MARGIN) / (_LETTER * size))))

    def _draw_labels(self, surface: Surface) -> None:
        """Each label takes the corner beside its site where it covers least: other labels, dots and edges."""
        layers = self.picture.layers
        marks = [point for layer in layers if isinstance(layer, Dots) for point in layer.points]
        lines = [line for layer in layers if isinstance(layer, Lines) and layer.hints for line in layer.lines]
        marks += [point for line in lines for point in _along(line)]
        taken = self._pixels(np.reshape(marks, (-1, 2)))
        marked = len(taken)
        for spot, name in self.picture.labels:
            box = np.array([len(name) * _LETTER * _FONT, _FONT])
            corners = self._pixels(spot) + np.array(
                [(7, -7 - _FONT), (7, 6), (-7 - box[0], -7 - _FONT), (-7 - box[0], 6)]
            )
            corners[:, 0] = np.clip(corners[:, 0], 2, max(2, self.width - box[0] - 2))
            covered = (np.abs(taken - (corners + box / 2)[:, None]) < box / 2 + (2, 3)).all(axis=2)
            hides = covered[:, marked:].any(axis=1) & (len(self.picture.labels) > _FEW_LABELS)
            if hides.all():
                continue
            corner = corners[np.where(hides, np.inf, covered.sum(axis=1)).argmin()]
            surface.text(corner + np.array([0, 0.85 * _FONT]), name, self.picture.palette.text, _FONT)
            written = [
                np.linspace(corner + box * (0, y), corner + box * (1, y), 3 * len(name) + 2) for y in (0, 0.5, 1)
            ]
            taken = np.concatenate([taken, *written])

    def _draw_scale(self, surface: Surface, y: float) -> None:
        scene, chart, middle = self.picture.scene, self.picture.chart, (self.picture.low + self.picture.high) / 2
        if scene.space.kind == "matrix":
            return
        pixel = pixel_length(scene, chart, middle, 1 / self._scale)
        power = 10 ** math.floor(math.log10(130 * pixel))
        bar = max(step * power for step in (0.5, 1, 2, 5) if step * power <= 130 * pixel)
        end, colour, words = _MARGIN + bar / pixel, self.picture.palette.muted, length(bar, scene.unit)
        if scene.space.on_globe and self.width * pixel > _WIDE_ARC * scene.surface.radius:
            latitude = round(chart.latitude(middle))
            words += f" at {abs(latitude)}° {'S' if latitude < 0 else 'N'}"
        surface.line(np.array([[_MARGIN, y - 5], [_MARGIN, y], [end, y], [end, y - 5]]), colour, 1.2)
        surface.text(np.array([end + 6, y + 2]), words, colour, _FONT - 1)

    def _draw_legend(self, surface: Surface, y: float) -> None:
        at = np.array([_MARGIN + 8.0, y])
        for layer in self.picture.layers:
            if not layer.name:
                continue
            if isinstance(layer, Areas):
                surface.circle(at, 7, layer.colour, layer.opacity, 1, 1)
            elif isinstance(layer, Lines):
                surface.line(at + np.array([[-8, 0], [8, 0]]), layer.colour, layer.width)
            else:
                _draw_dot(surface, at, min(layer.radius, 7), layer)
            surface.text(at + np.array([14, 4.5]), layer.name, self.picture.palette.muted, _FONT)
            at = at + np.array([40 + len(layer.name) * _LETTER * _FONT, 0])


def _along(line: Floats) -> Floats:
    steps = np.linspace(0, len(line) - 1, 40)
    return np.column_stack([np.interp(steps, np.arange(len(line)), values) for values in line.T])


def _draw_layer(surface: Surface, layer: Layer, pixels: Callable[[Floats], Floats], scale: float) -> None:
    if isinstance(layer, Areas):
        for centre, radius in layer.discs:
            surface.circle(pixels(centre), radius * scale, layer.colour, layer.opacity, layer.outline, 1)
        for rings in layer.shapes:
            surface.shape([pixels(ring) for ring in rings], layer.colour, layer.opacity, layer.outline)
    elif isinstance(layer, Lines):
        for line in layer.lines:
            surface.line(pixels(line), layer.colour, layer.width)
    else:
        for point in layer.points:
            _draw_dot(surface, pixels(point), layer.radius, layer)


def _draw_dot(surface: Surface, centre: Floats, radius: float, layer: Dots) -> None:
    surface.circle(centre, radius, layer.colour, 0 if layer.hollow else 1, 1 if layer.hollow else 0, 2)
