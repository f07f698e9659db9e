"""The picture as PNG."""

import io
from functools import cache

import numpy as np
from PIL import Image, ImageChops, ImageColor, ImageDraw, ImageFont

from geometry import Scene
from geometry.fields import Floats
from solvers import Result
from webapp.figures.bitmaps import decoded
from webapp.figures.palette import LIGHT, Palette
from webapp.figures.picture import picture_of
from webapp.figures.sheet import Sheet
from webapp.figures.text import printable

# Pillow does not smooth edges, so the picture is drawn at twice the size that it is saved at.
_ZOOM, _SHRINK = 4, 2
_FONTS = (
    "LiberationSans-Regular.ttf",
    "arial.ttf",
    "Arial.ttf",
    "DejaVuSans.ttf",
    "NotoSansCJK-Regular.ttc",
    "wqy-zenhei.ttc",
    "msyh.ttc",
    "Arial Unicode.ttf",
)
Font = ImageFont.FreeTypeFont | ImageFont.ImageFont


def scene_png(scene: Scene, result: Result | None = None, palette: Palette = LIGHT) -> bytes:
    sheet = Sheet(picture_of(scene, result, palette))
    surface = _Bitmap((sheet.width * _ZOOM, sheet.height * _ZOOM), palette.background)
    sheet.draw(surface)
    file = io.BytesIO()
    surface.bitmap.reduce(_SHRINK).save(file, "PNG", dpi=(288, 288))
    return file.getvalue()


class _Bitmap:
    def __init__(self, size: tuple[int, int], paper: str) -> None:
        self.bitmap = Image.new("RGB", size, paper)
        self._pen = ImageDraw.Draw(self.bitmap, "RGBA")
        self._paper = paper

    def shape(self, rings: list[Floats], colour: str, opacity: float, outline: float) -> None:
        low, size = _frame(np.concatenate(rings))
        inside = Image.new("1", size)
        for ring in rings if opacity else ():
            if len(ring) > 2:
                corner, (width, height) = _frame(ring)
                part = Image.new("1", (width, height))
                ImageDraw.Draw(part).polygon((ring * _ZOOM - corner).ravel().tolist(), fill=1)
                x, y = (corner - low).tolist()
                inside.paste(ImageChops.logical_xor(inside.crop((x, y, x + width, y + height)), part), (x, y))
        self.bitmap.paste(colour, tuple(low.tolist()), inside.convert("L").point(lambda value: round(value * opacity)))
        for ring in rings if outline else ():
            corners = (np.concatenate([ring, ring[:1]]) * _ZOOM).ravel().tolist()
            self._pen.line(corners, _ink(colour, outline), _ZOOM, joint="curve" if outline == 1 else None)

    def circle(self, centre: Floats, radius: float, colour: str, opacity: float, outline: float, width: float) -> None:
        at, pixels = (centre * _ZOOM).tolist(), round(width * _ZOOM) if outline else 0
        fill = _ink(colour, opacity) if opacity else None
        self._pen.circle(at, radius * _ZOOM + pixels / 2, fill, _ink(colour, outline), pixels)

    def line(self, points: Floats, colour: str, width: float) -> None:
        self._pen.line((points * _ZOOM).ravel().tolist(), colour, round(width * _ZOOM), joint="curve")

    def text(self, start: Floats, text: str, colour: str, size: float) -> None:
        text = printable(text)
        font = _font_for(text, round(size * _ZOOM))
        self._pen.text(tuple(start * _ZOOM), text, colour, font, "ls", stroke_width=_ZOOM, stroke_fill=self._paper)

    def image(self, data_url: str, corner: Floats, size: Floats, opacity: float) -> None:
        picture = decoded(data_url).convert("RGBA").resize(np.maximum(size * _ZOOM, 1).astype(int).tolist())
        mask = picture.getchannel("A").point(lambda value: round(value * opacity))
        self.bitmap.paste(picture, tuple((corner * _ZOOM).astype(int).tolist()), mask)


def _ink(colour: str, opacity: float) -> tuple[int, ...]:
    return (*ImageColor.getrgb(colour)[:3], round(255 * opacity))


def _frame(points: Floats) -> tuple[np.ndarray, tuple[int, int]]:
    """The corner and the size of the smallest bitmap that holds the points."""
    low = np.floor(points.min(axis=0) * _ZOOM).astype(int)
    width, height = (points.max(axis=0) * _ZOOM - low + 2).astype(int).tolist()
    return low, (width, height)


@cache
def _fonts(size: int) -> list[Font]:
    found: list[Font] = []
    for name in _FONTS:
        try:
            found.append(ImageFont.truetype(name, size))
        except OSError:
            continue
    return [*found, ImageFont.load_default(size)]


def _font_for(text: str, size: int) -> Font:
    """The first installed font that has the most of the text's letters."""

    def lacking(font: Font) -> int:
        absent = bytes(font.getmask("\uffff"))
        return sum(bytes(font.getmask(letter)) == absent for letter in set(text) if not letter.isascii())

    return _fonts(size)[0] if text.isascii() else min(_fonts(size), key=lacking)
