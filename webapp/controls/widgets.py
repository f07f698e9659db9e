"""Streamlit widgets that show a part of the scene, which the canvas, undo or an import may change at any time."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from geometry import SceneError
from webapp.workspace.page import Page


def bound(page: Page, name: str, value: Any, apply: Callable[[Any], None]) -> dict[str, Any]:
    """The `key` and `on_change` for a widget whose default is `value` and whose changes go to `apply`.

    When the value changes elsewhere the widget gets a new key. Setting its state would race with the browser, which
    sends every widget's old value along with each canvas edit.
    """
    # Kept here, since Streamlit forgets a widget's state when a run is interrupted.
    shown = st.session_state.setdefault("bound-widgets", {})
    generation, known = shown.get(name, (0, value))
    generation += known != value
    shown[name] = (generation, value)
    key = f"{name}-{generation}"

    def changed() -> None:
        new = st.session_state[key]
        if shown[name][0] == generation and shown[name][1] != new:
            shown[name] = (generation, new)
            apply(new)

    return {"key": key, "on_change": guarded(page, changed)}


def guarded(page: Page, act: Callable[[], object]) -> Callable[[], None]:
    """A widget's callback, run under the page's lock, with bad input turned into a message on the canvas."""

    def callback() -> None:
        try:
            with page.lock:
                act()
        except SceneError as error:
            page.say(str(error), problem=True)

    return callback


def choice(
    page: Page, label: str, titles: dict[Any, str], value: Any, apply: Callable[[Any], None], **options: Any
) -> None:
    """A bound menu over the keys of `titles`."""
    index = list(titles).index(value) if value in titles else None
    binding = bound(page, label, value if value in titles else None, lambda new: None if new is None else apply(new))
    st.selectbox(label, list(titles), index, format_func=lambda key: titles.get(key, ""), **binding, **options)


def number(page: Page, label: str, value: float | None, apply: Callable[[Any], None], **options: Any) -> None:
    """A bound number field. Its range widens to hold a value that came from a file."""
    for limit, pick in (("min_value", min), ("max_value", max)):
        if limit in options and value is not None:
            options[limit] = pick(options[limit], value)
    binding = bound(page, label, value, lambda new: None if new is None else apply(new))
    st.number_input(label, value=value, **binding, **options)


def fold(title: str, name: str, fill: Callable[[], None], unfolded: bool = False) -> None:
    """A section that `fill` is called for only while it is open."""
    section = st.expander(title, unfolded, key=f"fold-{name}", on_change="rerun")
    if section.open:
        with section:
            fill()
