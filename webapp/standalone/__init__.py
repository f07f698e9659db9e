"""The host that needs no server: one HTML file with the editor and a small solver (see docs/live-file.md)."""

from webapp.standalone.embed import embed_snippet
from webapp.standalone.limits import refusal
from webapp.standalone.pages import live_file, scene_data

__all__ = ["embed_snippet", "live_file", "refusal", "scene_data"]
