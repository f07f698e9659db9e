"""The editor's code, packed so that a host can carry it as data or in one HTML file, with no build step."""

import base64
import json
import os
import re
import zlib
from dataclasses import asdict
from html import escape
from pathlib import Path
from typing import Any

from geometry import limits
from webapp.figures.palette import DARK, LIGHT

_WEBAPP = Path(__file__).resolve().parents[1]
_CANVAS = _WEBAPP / "canvas"
MAIN = _CANVAS / "js" / "main.js"
_CONSTANTS = _CANVAS / "js" / "constants.js"
_IMPORT = re.compile(r'(\bfrom |^import )"(\.\.?/[^"\n]+)"', re.MULTILINE)
# Only comments that cannot be part of a string or a pattern: whole lines, and JSDoc.
_COMMENT = re.compile(r"^[ \t]*//.*$|/\*\*\s(?s:.*?)\*/ ?", re.MULTILINE)
_CSS_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)


def modules_of(entry: Path) -> dict[str, str]:
    """`entry` and all that it imports, each after its imports and without comments or indentation.

    Each import names its module as "module:NAME", which canvas/load.js replaces with an address.
    """
    modules: dict[str, str] = {}

    def add(path: Path, importers: tuple[Path, ...]) -> str:
        name = Path(os.path.relpath(path, _WEBAPP)).as_posix() if path.is_relative_to(_WEBAPP) else path.name
        if path in importers:
            raise ValueError(f"The imports form a cycle: {' > '.join(step.name for step in (*importers, path))}.")

        def imported(found: re.Match[str]) -> str:
            return f'{found[1]}"module:{add((path.parent / found[2]).resolve(), (*importers, path))}"'

        if name not in modules:
            modules[name] = _IMPORT.sub(imported, _constants() if path == _CONSTANTS else _stripped(path, _COMMENT))
        return name

    add(entry.resolve(), ())
    return modules


def editor_code(entry: Path = MAIN) -> dict[str, Any]:
    """What `loader()` takes."""
    style = "\n".join(_stripped(path, _CSS_COMMENT) for path in sorted(_CANVAS.glob("*.css")))
    return {"modules": modules_of(entry), "style": style}


def loader() -> str:
    """JavaScript that declares `load(code)`, which gives a promise of the entry's module."""
    return _stripped(_CANVAS / "load.js", _COMMENT).replace("export function", "function")


def editor_page(entry: Path, data: Any, title: str, style: str = "") -> str:
    """A page that needs no other file. It calls the default export of `entry` with its main element and `data`."""
    code = base64.b64encode(zlib.compress(json.dumps(editor_code(entry)).encode(), 9)).decode()
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{escape(title)}</title>
<link rel="icon" href="data:,">
<style>
:root {{ color-scheme: light dark; font: 15px system-ui, sans-serif; --wr-height: 100dvh; }}
body {{ margin: 0; background: {LIGHT.background}; color: {LIGHT.text}; }}
@media (prefers-color-scheme: dark) {{ body {{ background: {DARK.background}; color: {DARK.text}; }} }}
</style>
</head>
<body>
<main><h1 class="wr-unseen">{escape(title)}</h1><noscript>This page needs JavaScript.</noscript></main>
<style>{style}</style>
<script type="text/plain" id="wiggleroom-code">{code}</script>
<script type="application/json" id="wiggleroom-data">{_embedded(data)}</script>
<script type="module">
{loader()}
const embedded = (name) => document.getElementById(`wiggleroom-${{name}}`).textContent;
const packed = new Blob([Uint8Array.from(atob(embedded("code")), (letter) => letter.charCodeAt(0))]);
const code = await new Response(packed.stream().pipeThrough(new DecompressionStream("deflate"))).json();
(await load(code)).default(document.querySelector("main"), JSON.parse(embedded("data")));
</script>
</body>
</html>
"""


def _stripped(path: Path, comment: re.Pattern[str]) -> str:
    lines = comment.sub("", path.read_text(encoding="utf-8")).split("\n")
    return "\n".join(filter(None, map(str.strip, lines)))


def _constants() -> str:
    constants = {
        "light": asdict(LIGHT),
        "dark": asdict(DARK),
        "fileBytes": limits.FILE_BYTES,
        "idLength": limits.ID_LENGTH,
    }
    return f"export const constants = {json.dumps(constants)};"


def _embedded(value: Any) -> str:
    """JSON that no text within it can end, or turn into a comment."""
    return re.sub(r"<(?=[/!a-zA-Z])", r"\\u003c", json.dumps(value, separators=(",", ":")))
