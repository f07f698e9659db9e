"""Joins ES modules into one plain script, which is the only kind of worker that a page opened from a file may start."""

import re
from pathlib import Path

from webapp.workspace.editor_code import modules_of

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "module:([^"]+)";', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function\*?|const|class) (\w+))", re.MULTILINE)
_LEFT_OVER = re.compile(r"^(import|export)\b.*", re.MULTILINE)


def plain_script(entry: Path) -> str:
    """Each module runs in a scope of its own, and leaves its exports in `modules`."""
    pieces = ['"use strict";\nconst modules = {};']
    for name, text in modules_of(entry).items():
        exported = ", ".join(found[2] for found in _EXPORT.finditer(text))
        body = _IMPORT.sub(lambda found: f'const {found[1].replace(" as ", ": ")} = modules["{found[2]}"];', text)
        body = _EXPORT.sub(r"\1", body)
        if other := _LEFT_OVER.search(body):
            raise ValueError(f"{name}: only named imports and exported declarations can be joined, not {other[0]}")
        pieces.append(f'modules["{name}"] = (() => {{\n{body}\nreturn {{ {exported} }};\n}})();')
    return "\n".join(pieces)
