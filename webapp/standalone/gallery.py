"""A static site: a page of pictures, each leading to a live file."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from pathlib import Path
from urllib.parse import quote

from geometry import Scene
from solvers import Result
from solvers.problems import PROBLEMS
from webapp.figures.palette import DARK, LIGHT, Palette
from webapp.figures.sentences import quality, summary, worst_case_length
from webapp.figures.svg import scene_svg
from webapp.standalone.limits import refusal
from webapp.standalone.pages import live_file
from webapp.workspace.reason import verdict

INDEX = "index.html"
# By this line, a later run knows that the folder's index is one that it may replace.
MARK = '<meta name="generator" content="Wiggle Room">'
_COLOURS = ("background", "text", "muted", "faint", "region", "role", "worst", "edge")


@dataclass(frozen=True)
class Demo:
    """`name` is the start of its files' names. `ordinary` is the answer that ignores uncertainty."""

    name: str
    scene: Scene
    result: Result
    ordinary: Result


def file_names(name: str) -> tuple[str, str, str]:
    """A demo's live file, and its light and dark pictures."""
    return f"{name}.live.html", f"{name}.light.svg", f"{name}.dark.svg"


def site_files(demos: Sequence[Demo], title: str) -> dict[str, str]:
    """Every file of the site, by name. All links are relative, so the folder works under any address."""
    files = {INDEX: _index(demos, title)}
    for demo in demos:
        page, light, dark = file_names(demo.name)
        files[page] = live_file(demo.scene, demo.result)
        files[light] = scene_svg(demo.scene, demo.result, LIGHT, thumbnail=True)
        files[dark] = scene_svg(demo.scene, demo.result, DARK, thumbnail=True)
    return files


def _card(demo: Demo) -> str:
    scene, result, ordinary = demo.scene, demo.result, demo.ordinary
    page, light, dark = (quote(name) for name in file_names(demo.name))
    sentence, figures = summary(result, scene.unit), ""
    if result.cost is not None and ordinary.cost is not None:
        sentence = PROBLEMS[result.problem].description
        figures = _figure("Robust", result, scene, quality(result))
        figures += _figure("Ordinary", ordinary, scene, verdict(result, ordinary))
    remarks = ["A still picture: too large to solve in a page." if refusal(scene) else None, scene.credit]
    return f"""<li>
<picture><source srcset="{dark}" media="(prefers-color-scheme: dark)"><img src="{light}" alt=""></picture>
<h2><a href="{page}">{escape(scene.title or demo.name)}</a></h2>
<p>{escape(sentence)}</p>
{"".join(f"<small>{escape(remark)}</small>" for remark in remarks if remark)}
{figures and f"<dl>{figures}</dl>"}
</li>"""


def _figure(name: str, result: Result, scene: Scene, note: str) -> str:
    length = escape(worst_case_length(result, scene.unit))
    return f"<div><dt>{name}</dt><dd><strong>{length}</strong> <span>{note}</span></dd></div>"


def _variables(palette: Palette) -> str:
    return " ".join(f"--{name}: {getattr(palette, name)};" for name in _COLOURS)


def _index(demos: Sequence[Demo], title: str) -> str:
    cards = "\n".join(map(_card, demos))
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
{MARK}
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<style>
:root {{ {_variables(LIGHT)} }}
@media (prefers-color-scheme: dark) {{ :root {{ {_variables(DARK)} }} }}
{Path(__file__).with_suffix(".css").read_text(encoding="utf-8")}</style>
</head>
<body>
<header>
<h1>{escape(title)}</h1>
<p>Each site may be anywhere in its region. Which edges should join them, so that even the worst case is short?
Open a scene and drag a region: the answer follows.</p>
<ul class="key">
<li><i class="region"></i>where a site may be</li><li><i class="worst"></i>worst-case position</li>
<li><i class="edge"></i>chosen edge</li>
</ul>
</header>
<main>
<ul class="demos">
{cards}
</ul>
</main>
<footer>
<p>The figures are worst-case lengths. The <b>robust</b> answer is chosen for its worst case; the <b>ordinary</b> one as
if every site were at its centre. Made with Wiggle Room. Everything is solved in your browser, and nothing is sent.</p>
</footer>
</body>
</html>
"""
