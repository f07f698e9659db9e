"""The picture as a LaTeX document that holds one TikZ picture."""

from geometry import Scene
from geometry.fields import Floats
from solvers import Result
from webapp.figures.palette import LIGHT, Palette
from webapp.figures.picture import picture_of
from webapp.figures.sheet import Sheet
from webapp.figures.text import latex_text

# 900 pixels make 16 cm, the text width of a usual page.
_POINTS_A_PIXEL = 0.5
_PREAMBLE = r"""% Compile this file, or copy its tikzpicture into a document that loads tikz.
% Labels outside the Latin alphabet need lualatex or xelatex, and a font that has them.
\documentclass{standalone}
\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\fi
\usepackage{lmodern}
\usepackage{tikz}
\begin{document}"""


def scene_tikz(scene: Scene, result: Result | None = None, palette: Palette = LIGHT) -> str:
    sheet = Sheet(picture_of(scene, result, palette))
    surface = _Tikz()
    paper = surface.colour(palette.background)
    sheet.draw(surface)
    return "\n".join(
        [
            _PREAMBLE,
            rf"\begin{{tikzpicture}}[x={_POINTS_A_PIXEL}pt, y=-{_POINTS_A_PIXEL}pt, line join=round, line cap=round]",
            *(rf"\definecolor{{{name}}}{{HTML}}{{{colour[1:].upper()}}}" for colour, name in surface.colours.items()),
            rf"\fill[{paper}, use as bounding box] (0,0) rectangle ({sheet.width},{sheet.height});",
            *surface.commands,
            r"\end{tikzpicture}",
            "\\end{document}\n",
        ]
    )


class _Tikz:
    def __init__(self) -> None:
        self.commands: list[str] = []
        self.colours: dict[str, str] = {}

    def colour(self, colour: str) -> str:
        return self.colours.setdefault(colour, f"wiggle{len(self.colours)}")

    def shape(self, rings: list[Floats], colour: str, opacity: float, outline: float) -> None:
        path = "\n  ".join(f"{_path(ring)} -- cycle" for ring in rings)
        self.commands.append(rf"\path[{self._paint(colour, opacity, outline, 1)}, even odd rule] {path};")

    def circle(self, centre: Floats, radius: float, colour: str, opacity: float, outline: float, width: float) -> None:
        circle = f"{_path(centre[None])} circle[radius={radius * _POINTS_A_PIXEL:.2f}pt]"
        self.commands.append(rf"\path[{self._paint(colour, opacity, outline, width)}] {circle};")

    def line(self, points: Floats, colour: str, width: float) -> None:
        self.commands.append(rf"\path[{self._paint(colour, 0, 1, width)}] {_path(points)};")

    def text(self, start: Floats, text: str, colour: str, size: float) -> None:
        font = rf"\sffamily\fontsize{{{size * _POINTS_A_PIXEL:g}}}{{{size * _POINTS_A_PIXEL:g}}}\selectfont"
        style = f"anchor=base west, inner sep=0, text={self.colour(colour)}, font={font}"
        self.commands.append(rf"\node[{style}] at {_path(start[None])} {{{latex_text(text)}}};")

    def image(self, data_url: str, corner: Floats, size: Floats, opacity: float) -> None:
        self.commands.append("% A text file cannot hold the background picture. To show it, name its file here:")
        width, height = size * _POINTS_A_PIXEL
        self.commands.append(
            rf"% \node[anchor=north west, inner sep=0, opacity={opacity:g}] at {_path(corner[None])} "
            rf"{{\includegraphics[width={width:.2f}pt, height={height:.2f}pt]{{FILE}}}};"
        )

    def _paint(self, colour: str, opacity: float, outline: float, width: float) -> str:
        name = self.colour(colour)
        options = [f"draw={name}, line width={width * _POINTS_A_PIXEL:.2f}pt"] if outline else []
        options += [f"draw opacity={outline:.2f}"] if 0 < outline < 1 else []
        return ", ".join(options + ([f"fill={name}, fill opacity={opacity:.4f}"] if opacity else []))


def _path(points: Floats) -> str:
    # TeX reads a line at a time into a buffer of fixed size, so a long outline is broken up.
    steps = [f"({x:.2f},{y:.2f})" for x, y in points.tolist()]
    return " --\n  ".join(" -- ".join(steps[start : start + 6]) for start in range(0, len(steps), 6))
