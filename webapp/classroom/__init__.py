"""Lessons, step-through and games on the page."""

from webapp.page import Page


def open_linked(page: Page) -> None:
    """Open the lesson or puzzle that the page's address names."""


def render_sidebar(page: Page) -> None:
    """Show the open lesson or game, and put its marks on the canvas."""
