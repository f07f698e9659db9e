"""Every file that a scene and its answer can be saved as. The page and the command offer the same list."""

import json
import re
from collections.abc import Callable
from dataclasses import dataclass

from geometry import Scene, SceneError, limits
from solvers import Result
from webapp.export import geojson, tables
from webapp.export.coordinates import map_refusal
from webapp.figures.palette import LIGHT, Palette
from webapp.figures.svg import scene_svg
from webapp.figures.text import xml_text
from webapp.figures.tikz import scene_tikz

Writer = Callable[[Scene, Result | None, Palette], str | bytes]


@dataclass(frozen=True)
class Export:
    """`refusal` says, cheaply, why a scene and answer cannot be saved this way."""

    ending: str
    group: str
    title: str
    description: str
    mime: str
    writer: Writer
    refusal: Callable[[Scene, Result | None], str | None] = lambda scene, result: None

    def write(self, scene: Scene, result: Result | None, palette: Palette = LIGHT) -> bytes:
        """The file's content.

        >>> scene = Scene(sites=[{"id": "A", "point": [0, 1]}])
        >>> export_for("sites.csv").write(scene, None).decode().split()
        ['"id","x","y"', '"A",0.0,1.0']
        """
        if reason := self.refusal(scene, result):
            raise SceneError(reason)
        content = self.writer(scene, result, palette)
        return content if isinstance(content, bytes) else content.encode()


def _png(scene: Scene, result: Result | None, palette: Palette) -> bytes:
    from webapp.figures.png import scene_png

    return scene_png(scene, result, palette)


def _html(scene: Scene, result: Result | None, palette: Palette) -> str:
    from webapp.figures.plotly_scene import CONFIG, scene_figure

    figure = scene_figure(scene, result, palette).update_layout(height=None)
    chart = figure.to_html(CONFIG | {"scrollZoom": True}, full_html=False, default_height="98vh", div_id="figure")
    head = f'<head><meta charset="utf-8"><title>{xml_text(scene.title or "Scene")}</title></head>'
    body = f'<body style="margin:0;background:{palette.background}">{chart}</body>'
    return f'<!doctype html>\n<html lang="en">{head}\n{body}</html>\n'


def _live(scene: Scene, result: Result | None, palette: Palette) -> str:
    from webapp.standalone import live_file

    return live_file(scene, result)


def _answer_json(scene: Scene, result: Result | None, palette: Palette) -> str:
    assert result is not None
    content = result.to_dict() | {"scene": scene.to_dict()}
    entries = [f'  "{key}": {json.dumps(value, ensure_ascii=False)}' for key, value in content.items()]
    return "{\n" + ",\n".join(entries) + "\n}\n"


def _scene_file(scene: Scene, result: Result | None, palette: Palette) -> bytes:
    if len(content := scene.to_json().encode()) > limits.FILE_BYTES:
        raise SceneError(
            f"As a scene file this takes {len(content) / 1e6:,.1f} MB, and one over {limits.FILE_BYTES // 10**6} MB "
            "does not open again. Keep the file that it came from, or use fewer sites."
        )
    return content


def _needs_answer(scene: Scene, result: Result | None) -> str | None:
    return "There is no answer to save." if result is None else None


_CSV = "text/csv"
EXPORTS = (
    Export(".svg", "Picture", "SVG", "Sharp at any size, for documents and slides.", "image/svg+xml", scene_svg),
    Export(".png", "Picture", "PNG", "1,800 pixels wide.", "image/png", _png),
    Export(".tex", "Picture", "TikZ", "A LaTeX document with one picture.", "application/x-tex", scene_tikz),
    Export(".html", "Picture", "Interactive page", "A Plotly figure to zoom into, offline.", "text/html", _html),
    Export(
        ".live.html", "Picture", "Live page", "One file in which sites can be dragged, offline.", "text/html", _live
    ),
    Export(
        ".json",
        "Answer",
        "JSON",
        "The result with its bounds, and the scene.",
        "application/json",
        _answer_json,
        _needs_answer,
    ),
    Export(
        ".csv",
        "Answer",
        "Edges (CSV)",
        "Each edge with its worst-case ends and length.",
        _CSV,
        lambda scene, result, _: tables.edges_csv(scene, result),
        lambda scene, result: _needs_answer(scene, result) or map_refusal(scene),
    ),
    Export(
        ".geojson",
        "Answer",
        "GeoJSON",
        "Sites, edges and worst-case positions, for a map.",
        "application/geo+json",
        lambda scene, result, _: geojson.geojson_text(scene, result),
        lambda scene, _: geojson.refusal(scene) or map_refusal(scene),
    ),
    Export(
        ".scene.json",
        "Scene",
        "Scene file",
        "Everything that was drawn. It opens again here.",
        "application/json",
        _scene_file,
    ),
    Export(
        ".sites.csv",
        "Scene",
        "Sites (CSV)",
        "Each site's region and worst-case position. It opens again here.",
        _CSV,
        lambda scene, result, _: tables.sites_csv(scene, result),
        lambda scene, _: tables.sites_refusal(scene) or map_refusal(scene),
    ),
    Export(
        ".positions.csv",
        "Scene",
        "Position matrix (CSV)",
        "Every position that the adversary can choose.",
        _CSV,
        lambda scene, *_: tables.positions_csv(scene),
        lambda scene, _: map_refusal(scene),
    ),
    Export(
        ".distances.csv",
        "Scene",
        "Distance matrix (CSV)",
        "The distance between every two positions.",
        _CSV,
        lambda scene, *_: tables.distances_csv(scene),
        lambda scene, _: tables.distances_refusal(scene),
    ),
)


def export_for(file_name: str) -> Export:
    """The export that a file's name asks for, by its longest known ending. "sites.csv" counts as ".sites.csv".

    >>> export_for("answer.geojson").title
    'GeoJSON'
    """
    name = "." + re.split(r"[/\\]", file_name.lower())[-1].replace(".tikz", ".tex")
    if fitting := [export for export in EXPORTS if name.endswith(export.ending)]:
        return max(fitting, key=lambda export: len(export.ending))
    raise SceneError(f"{file_name}: the name should end in one of {' '.join(export.ending for export in EXPORTS)}")


def file_stem(scene: Scene) -> str:
    """A name for downloads that is safe on every system.

    >>> file_stem(Scene(sites=[], title="Buoys: May/June"))
    'buoys-may-june'
    """
    return "-".join(re.findall(r"\w+", (scene.title or "").lower()))[:60] or "wiggleroom"
