"""Where a scene comes from, besides a file: an example, the random generator, or nothing."""

from dataclasses import asdict
from functools import cache, partial
from typing import Any
from urllib.parse import quote

import streamlit as st

from geometry import Scene, limits, random_scene
from geometry.instance import Instance
from solvers.preview import first_answer
from webapp import examples
from webapp.controls import widgets
from webapp.examples.posing import MOST_WITH_ALL_PAIRS, posed
from webapp.figures.palette import Palette
from webapp.figures.sentences import escape_markdown
from webapp.figures.svg import scene_svg
from webapp.workspace.page import Page

_EMPTY: dict[str, dict[str, Any]] = {"Empty scene": {}, "Empty map": {"space": {"kind": "globe"}, "unit": "km"}}


def gallery(page: Page) -> None:
    with st.container(horizontal=True, gap="xsmall"):
        for title, keys in _EMPTY.items():
            start = partial(_start, page, Scene.from_dict({"sites": [], **keys}))
            st.button(title, width="stretch", on_click=widgets.guarded(page, start))
    st.subheader("Examples", anchor=False)
    with st.container(key="gallery"):
        for number, (title, scene) in enumerate(examples.catalogue().items()):
            start = partial(_start, page, scene)
            st.button(escape_markdown(title), f"example-{number}", on_click=widgets.guarded(page, start), wrap=True)
    st.html(_thumbnails(page.palette))


@cache
def _thumbnails(palette: Palette) -> str:
    """A style sheet that gives each example's button its picture."""
    rules = []
    for number, scene in enumerate(examples.catalogue().values()):
        svg = scene_svg(scene, first_answer(Instance(scene), "auto").result, palette, thumbnail=True)
        rules.append(f'.st-key-example-{number} {{ --picture: url("data:image/svg+xml,{quote(svg, " =:/,")}"); }}')
    return f"<style>{''.join(rules)}</style>"


def generator(page: Page) -> None:
    with st.form("random", border=False):
        left, right = st.columns(2, gap="xsmall", wrap=False)
        left.number_input("Number of sites", 1, limits.SITES, 20, key="random-count")
        right.number_input("Seed", 0, 10**9, 1, key="random-seed")
        st.slider("Size of the regions, relative to the sites' spacing", 0.0, 2.0, 0.5, 0.05, key="random-spread")
        st.form_submit_button("Generate", type="primary", on_click=widgets.guarded(page, partial(_generate, page)))


def _generate(page: Page) -> None:
    count, seed, spread = (st.session_state[f"random-{name}"] for name in ("count", "seed", "spread"))
    # The problem stays; the sites that it named do not.
    kept = {key: value for key, value in asdict(page.scene.problem).items() if key in ("kind", "size", "count")}
    keys: dict[str, Any] = {"problem": kept, "edges": "delaunay" if count > MOST_WITH_ALL_PAIRS else "complete"}
    scene = random_scene(count, seed, spread, title=f"Random {count}, seed {seed}", **keys)
    _start(page, scene.replace(**posed(scene, scene.problem.kind)))


def _start(page: Page, scene: Scene) -> None:
    page.open(scene)
    page.show_tab("Answer")
