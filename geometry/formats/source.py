"""A file on its way to a reader."""

import re
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any

from geometry.errors import SceneError
from geometry.formats.json_text import parse_json, parse_json_lines
from geometry.formats.options import Guess, Options
from geometry.formats.text import decode

_HEAD = 20_000
_JSON = re.compile(r"[\s\x1e]*(\{|\[\s*[\[{\]])")
_JSON_ENDINGS = (".json", ".geojson", ".jsonl", ".ndjson", ".geojsonl", ".geojsons")
_XML_PROLOGUE = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+", re.DOTALL | re.I)
_XML_TAG = re.compile(r"<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)(?:\s|/?>)")


@dataclass
class Source:
    """`beside` holds a shapefile's other files, by ending. `notes` tell of the unpacking and the decoding."""

    data: bytes
    name: str
    options: Options = field(default_factory=Options)
    guess: Guess = field(default_factory=Guess)
    beside: dict[str, bytes] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @property
    def path(self) -> PurePosixPath:
        return PurePosixPath(self.name.lower())

    @cached_property
    def text(self) -> str:
        text, notes = decode(self.data, self.options.encoding)
        if not text or text.isspace():
            raise SceneError("This file is empty.")
        self.notes += notes
        return text

    @property
    def head(self) -> str:
        return self.text[:_HEAD]

    @cached_property
    def json(self) -> Any:
        """The file's JSON, or None if it is not JSON. Lines of JSON come as a list."""
        if not (_JSON.match(self.head) or self.path.suffix in _JSON_ENDINGS):
            return None
        content = parse_json_lines(self.text) or parse_json(self.text)
        return [] if content is None else content

    @cached_property
    def xml_root(self) -> str | None:
        """The name of the outermost element, in lower case, or None if the file is not XML."""
        prologue = _XML_PROLOGUE.match(self.head)
        tag = _XML_TAG.match(self.head, prologue.end() if prologue else 0)
        # A table's first column can be called <name>, but a table does not end with a tag.
        is_xml = tag is not None and (tag.start() > 0 or "xmlns" in self.head or self.text.rstrip().endswith(">"))
        return tag[1].lower() if tag and is_xml else None
