"""The picture as SVG."""

from geometry import Scene
from geometry.fields import Floats
from solvers import Result
from webapp.figures.palette import LIGHT, Palette
from webapp.figures.picture import Picture, picture_of
from webapp.figures.sheet import Sheet
from webapp.figures.text import xml_text


def scene_svg(scene: Scene, result: Result | None = None, palette: Palette = LIGHT, thumbnail: bool = False) -> str:
    """One `svg` element with no ids and no style sheet, so that several can stand in one page."""
    return picture_svg(picture_of(scene, result, palette, thumbnail), 320 if thumbnail else 900, not thumbnail)


def picture_svg(picture: Picture, width: int = 900, with_words: bool = True) -> str:
    scene, palette, sheet = picture.scene, picture.palette, Sheet(picture, width, with_words)
    surface = _Svg(palette.background)
    sheet.draw(surface)
    size = f'width="{sheet.width}" height="{sheet.height}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {sheet.width} {sheet.height}" role="img" '
            'font-family="Helvetica, Arial, sans-serif" stroke-linejoin="round" stroke-linecap="round">',
            f"<title>{xml_text(scene.title or 'Scene')}</title>",
            f'<rect {size} fill="{palette.background}"/>',
            *surface.elements,
            "</svg>\n",
        ]
    )


class _Svg:
    def __init__(self, halo: str) -> None:
        self.elements: list[str] = []
        self._halo = halo

    def shape(self, rings: list[Floats], colour: str, opacity: float, outline: float) -> None:
        path = "".join(f"M{_points(ring)}Z" for ring in rings)
        self.elements.append(f'<path d="{path}" fill-rule="evenodd" {_paint(colour, opacity, outline, 1)}/>')

    def circle(self, centre: Floats, radius: float, colour: str, opacity: float, outline: float, width: float) -> None:
        place = f'cx="{centre[0]:.2f}" cy="{centre[1]:.2f}" r="{radius:.2f}"'
        self.elements.append(f"<circle {place} {_paint(colour, opacity, outline, width)}/>")

    def line(self, points: Floats, colour: str, width: float) -> None:
        self.elements.append(f'<polyline points="{_points(points)}" {_paint(colour, 0, 1, width)}/>')

    def text(self, start: Floats, text: str, colour: str, size: float) -> None:
        self.elements.append(
            f'<text x="{start[0]:.2f}" y="{start[1]:.2f}" font-size="{size}" fill="{colour}" stroke="{self._halo}" '
            f'stroke-width="2.5" stroke-opacity="0.8" paint-order="stroke">{xml_text(text)}</text>'
        )

    def image(self, data_url: str, corner: Floats, size: Floats, opacity: float) -> None:
        self.elements.append(
            f'<image x="{corner[0]:.2f}" y="{corner[1]:.2f}" width="{size[0]:.2f}" height="{size[1]:.2f}" '
            f'opacity="{opacity:g}" preserveAspectRatio="none" href="{data_url}"/>'
        )


def _points(points: Floats) -> str:
    return " ".join(f"{x:.2f},{y:.2f}" for x, y in points.tolist())


def _paint(colour: str, opacity: float, outline: float, width: float) -> str:
    fill = f'fill="{colour}" fill-opacity="{opacity:g}"' if opacity else 'fill="none"'
    faded = f' stroke-opacity="{outline:.2g}"' if outline < 1 else ""
    return f'{fill} stroke="{colour}" stroke-width="{width:.3g}"{faded}' if outline else fill
