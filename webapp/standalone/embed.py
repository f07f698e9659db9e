"""The HTML that shows a live file inside another page."""

from html import escape
from urllib.parse import quote


def embed_snippet(file_name: str, title: str | None = None) -> str:
    """An iframe for a live file that lies beside the page. Only saving from inside it needs `allow-downloads`."""
    return (
        f'<iframe src="{quote(file_name)}" title="{escape(title or "Wiggle Room")}" '
        'sandbox="allow-scripts allow-downloads" style="width: 100%; height: 640px; border: 0"></iframe>'
    )
