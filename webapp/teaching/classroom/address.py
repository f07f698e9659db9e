"""Keeps the page's address a link to the open lesson or game, and notices the browser's Back and Forward."""

from dataclasses import dataclass, field

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

Link = dict[str, str]
_LINK_KEYS = ("lesson", "part", "play", "problem", "seed", "puzzle", "on")


def current_link() -> Link:
    return {key: value for key, value in st.query_params.to_dict().items() if key in _LINK_KEYS}


@dataclass
class Address:
    """`shown` is the link in the address bar, and `written` the link of what was open at the last run."""

    shown: Link = field(default_factory=current_link)
    written: Link = field(default_factory=dict)
    # A request that left the browser before it got the new address still carries one of these.
    _replaced: list[Link] = field(default_factory=list)

    def navigation(self) -> Link | None:
        """The link that Back or Forward has led to since the last run, if either was pressed."""
        link, context = current_link(), get_script_run_ctx()
        pressed = context is not None and context.is_history_navigation
        if link in self._replaced and link != self.shown and not pressed:
            return None
        moved, self.shown, self._replaced = link != self.shown, link, []
        return link if moved else None

    def show(self, link: Link) -> None:
        # Only on a change: each write is an entry in the history, and would undo a press of Back.
        changed, self.written = link != self.written, link
        if changed and link != self.shown:
            self._replaced.append(self.shown)
            self.shown = link
            others = {key: value for key, value in st.query_params.to_dict().items() if key not in _LINK_KEYS}
            st.query_params.from_dict(others | link)
