"""The picture as a Plotly figure."""

import textwrap
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import plotly.graph_objects as go
import shapely

from geometry import Scene
from geometry.fields import Floats
from solvers import Result
from webapp.figures.clipping import closed
from webapp.figures.marks import Areas, Layer, Lines
from webapp.figures.palette import LIGHT, Palette
from webapp.figures.picture import Picture, picture_of
from webapp.figures.text import plotly_text

# For `st.plotly_chart` and `to_html`: nothing in the toolbar leads to another site.
CONFIG = {"displaylogo": False, "showSendToCloud": False, "responsive": True}
_CIRCLE = np.exp(2j * np.pi * np.arange(64) / 64).view(float).reshape(-1, 2)
_CAPTION_LETTERS = 100
# Plotly cannot keep labels apart, so on a map with more than this many they wait in the legend.
_FEW_LABELS = 30


def scene_figure(
    scene: Scene, result: Result | None = None, palette: Palette = LIGHT, thumbnail: bool = False
) -> go.Figure:
    """A thumbnail is small, and has no words, axes or legend."""
    picture = picture_of(scene, result, palette, thumbnail)
    traces = [trace for layer in picture.layers for trace in _traces(layer)]
    if picture.labels:
        words = [plotly_text(name) for _, name in picture.labels]
        spots = _xy(np.array([spot for spot, _ in picture.labels]))
        # An unseen marker holds each label clear of its dot.
        style = {"mode": "markers+text", "textposition": "top right", "marker": {"opacity": 0, "size": 8}}
        visible = "legendonly" if scene.geographic and len(words) > _FEW_LABELS else True
        traces.append({**spots, **style, "text": words, "name": "Labels", "visible": visible})
    defaults = {"type": "scatter", "hoverinfo": "skip", "cliponaxis": False}
    data = [defaults | {"showlegend": bool(trace.get("name"))} | trace for trace in traces]
    return go.Figure(data, _layout(picture, thumbnail))


def _traces(layer: Layer) -> Iterator[dict[str, Any]]:
    if isinstance(layer, Areas):
        shapes = [[centre + radius * _CIRCLE] for centre, radius in layer.discs] + layer.shapes
        red, green, blue = bytes.fromhex(layer.colour[1:])
        fill = {"fill": "toself", "fillcolor": f"rgba({red},{green},{blue},{layer.opacity})", "mode": "lines"}
        group = {"legendgroup": layer.colour}
        filled = (ring for rings in shapes for ring in _wound(rings))
        yield {**_joined(filled), **fill, **group, "line": {"width": 0}, "name": layer.name}
        if layer.outline:
            pen = {"mode": "lines", "line": {"color": layer.colour, "width": 1}, "opacity": layer.outline}
            yield {**_joined(closed(ring) for rings in shapes for ring in rings), **pen, **group}
    elif isinstance(layer, Lines):
        line = {"color": layer.colour, "width": layer.width}
        yield {**_joined(layer.lines), "mode": "lines", "line": line, "name": layer.name}
        if layer.hints:
            middles = np.array([(line[len(line) // 2] + line[(len(line) - 1) // 2]) / 2 for line in layer.lines])
            yield {
                **_xy(middles),
                "mode": "markers",
                "marker": {"color": layer.colour, "opacity": 0},
                **_hover(layer.hints),
            }
    else:
        marker: dict[str, Any] = {"color": layer.colour, "size": 2 * layer.radius}
        marker |= {"symbol": "circle-open", "line": {"width": 2}} if layer.hollow else {}
        yield {
            **_xy(np.array(layer.points)),
            "mode": "markers",
            "marker": marker,
            "name": layer.name,
            **_hover(layer.hints),
        }


def _hover(hints: list[str]) -> dict[str, Any]:
    return {"hoverinfo": "text", "hovertext": [plotly_text(hint) for hint in hints]} if hints else {}


def _wound(rings: list[Floats]) -> Iterator[Floats]:
    """Plotly fills by winding number, so a hole must turn the other way from the outline round it."""
    faces = np.array([shapely.Polygon(ring) for ring in rings if len(ring) > 2])
    for face in faces:
        is_hole = shapely.contains_xy(faces[faces != face], *face.exterior.coords[0]).sum() % 2 == 1
        yield shapely.get_coordinates(face)[:: -1 if face.exterior.is_ccw == is_hole else 1]


def _xy(points: Floats) -> dict[str, list[float]]:
    return {"x": points[:, 0].tolist(), "y": points[:, 1].tolist()}


def _joined(lines: Iterable[Floats]) -> dict[str, Any]:
    """Many lines as one trace, with a gap after each."""
    points = [point for line in lines for point in (*line.tolist(), (None, None))]
    return {axis: np.array(values, dtype=object) for axis, values in zip("xy", zip(*points, strict=True), strict=False)}


def _layout(picture: Picture, thumbnail: bool) -> dict[str, Any]:
    scene, palette = picture.scene, picture.palette
    # A map's own coordinates mean nothing to a reader.
    is_map = scene.space.on_globe or any(isinstance(layer, Areas) and not layer.outline for layer in picture.layers)
    axis = {
        "visible": not (thumbnail or is_map),
        "showgrid": False,
        "zeroline": False,
        "color": palette.muted,
        "automargin": True,
    }
    lines = [plotly_text(line) for caption in picture.captions for line in textwrap.wrap(caption, _CAPTION_LETTERS)[:3]]
    layout: dict[str, Any] = {
        "template": "none",
        "paper_bgcolor": palette.background,
        "plot_bgcolor": palette.background,
        "font": {"color": palette.text},
        "xaxis": axis | {"range": [picture.low[0], picture.high[0]], "title": plotly_text(scene.unit or "")},
        "yaxis": axis | {"range": [picture.low[1], picture.high[1]], "scaleanchor": "x"},
        "hovermode": "closest",
        "dragmode": "pan",
        "showlegend": not thumbnail,
    }
    if background := scene.background:
        (x, y), (right, top) = picture.backdrop.tolist()
        size = {"sizex": right - x, "sizey": top - y}
        place = {"x": x, "y": y, "xref": "x", "yref": "y", "yanchor": "bottom", "sizing": "stretch", "layer": "below"}
        layout["images"] = [{"source": background.image, "opacity": background.opacity, **size, **place}]
    if thumbnail:
        return layout | {"height": 220, "margin": dict.fromkeys("lrtb", 4)}
    title = {"text": plotly_text(scene.title or "Scene"), "subtitle": {"text": "<br>".join(lines)}}
    return layout | {
        "title": title | {"x": 0.02, "xanchor": "left", "y": 1, "yanchor": "top", "pad": {"t": 16}},
        "legend": {"orientation": "h", "traceorder": "normal", "y": 0, "yref": "container", "yanchor": "bottom"},
        "height": 640,
        "margin": {"l": 50, "r": 20, "t": 50 + 18 * len(lines), "b": 80},
    }
