"""Where a scene comes from: an example, the random generator, or nothing."""

from dataclasses import asdict
from typing import Any

import streamlit as st

from geometry import Scene, limits, random_scene
from webapp import examples
from webapp.controls import widgets
from webapp.controls.problem import posed
from webapp.workspace.page import Page

_MOST_WITH_ALL_PAIRS = 1_000


def render(page: Page) -> None:
    catalogue = examples.catalogue()
    shown = page.scene.title if catalogue.get(page.scene.title or "") == page.scene else None
    titles = {title: title for title in catalogue}
    widgets.choice(page, "Example", titles, shown, lambda title: page.open(catalogue[title]), placeholder="Choose one")
    left, right = st.columns(2, gap="small")
    with left.popover("Random", width="stretch"):
        st.number_input("Number of sites", 1, limits.SITES, 20, key="random-count")
        st.slider(
            "Uncertainty", 0.0, 2.0, 0.5, 0.05, key="random-spread", help="Radii, relative to the sites' spacing."
        )
        st.number_input("Seed", 0, 10**9, 1, key="random-seed", help="The same seed always gives the same scene.")
        st.button("Generate", type="primary", on_click=widgets.guarded(page, lambda: _generate(page)))
    right.button("Empty scene", width="stretch", on_click=lambda: page.open(Scene(sites=())))


def _generate(page: Page) -> None:
    count, seed, spread = (st.session_state[f"random-{name}"] for name in ("count", "seed", "spread"))
    # The problem stays; the sites that it named do not.
    kept = {key: value for key, value in asdict(page.scene.problem).items() if key in ("kind", "size", "count")}
    keys: dict[str, Any] = {"problem": kept, "edges": "delaunay" if count > _MOST_WITH_ALL_PAIRS else "complete"}
    scene = random_scene(count, seed, spread, title=f"Random {count}, seed {seed}", **keys)
    page.open(scene.replace(**posed(scene, scene.problem.kind)))
