"""Streamlit widgets that show a part of the scene, which the canvas, undo or an import may change at any time."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from geometry import SceneError
from webapp.page import Page


def bound(page: Page, name: str, value: Any, apply: Callable[[Any], None]) -> dict[str, Any]:
    """The `key` and `on_change` for a widget whose default is `value` and whose changes go to `apply`.

    When the value changes elsewhere the widget gets a new key. Setting its state would race with the browser, which
    sends every widget's old value along with each canvas edit.
    """
    generations = st.session_state.setdefault("widget-generations", {})
    if st.session_state.get(f"{name}-{generations.setdefault(name, 0)}", value) != value:
        generations[name] += 1
    key = f"{name}-{generations[name]}"
    return {"key": key, "on_change": guarded(page, lambda: apply(st.session_state[key]))}


def guarded(page: Page, act: Callable[[], None]) -> Callable[[], None]:
    """A widget's callback, with bad input turned into a message on the canvas."""

    def callback() -> None:
        try:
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
