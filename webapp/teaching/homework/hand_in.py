"""Reads a hand-in. Only its edges and its name count, whatever else it says."""

from dataclasses import dataclass, replace
from typing import Any

from geometry import Scene, SceneError, limits
from geometry.formats.json_text import parse_json
from geometry.formats.notes import quoted
from geometry.formats.text import decode
from webapp.figures.text import printable

_LONGEST_NAME = 200
_WORDS_AND_PICTURES = ("title", "subgraph", "credit", "background", "notes")
_NOT_ONE = "This is not a hand-in, which is the file that “Hand in” saves."


@dataclass(frozen=True)
class HandIn:
    name: str
    content: dict[str, Any]

    @classmethod
    def read(cls, data: bytes, puzzle: Scene) -> "HandIn":
        if len(data) > limits.FILE_BYTES:
            raise SceneError(f"{_NOT_ONE} It is larger than {limits.FILE_BYTES // 10**6} MB.")
        if not data.strip():
            raise SceneError("This file is empty.")
        try:
            text = decode(data)[0]
        except SceneError:
            raise SceneError(_NOT_ONE) from None
        if not text.lstrip().startswith("{"):
            raise SceneError(_NOT_ONE)
        content = parse_json(text)
        credit = content.get("credit")
        name = credit if isinstance(credit, str) and credit != puzzle.credit else ""
        return cls(" ".join(printable(name[:_LONGEST_NAME]).split()), content)

    def edges(self, puzzle: Scene) -> list[tuple[str, str]]:
        listed, ids = self.content.get("subgraph"), {site.id for site in puzzle.sites}
        if listed is None:
            raise SceneError("This file holds no answer: it has no “subgraph”.")
        if not isinstance(listed, list):
            raise SceneError("subgraph: this should be a list of edges.")
        edges = []
        for number, edge in enumerate(listed):
            if not (isinstance(edge, list) and len(edge) == 2 and all(type(end) in (str, int) for end in edge)):
                raise SceneError(f"subgraph[{number}]: an edge should be the ids of two sites.")
            a, b = map(str, edge)
            for end in sorted({a, b} - ids):
                raise SceneError(f"The puzzle has no site {quoted(end)}. This may be the answer to another puzzle.")
            if a == b:
                raise SceneError(f"subgraph[{number}]: an edge cannot join site {quoted(a)} to itself.")
            edges.append((a, b))
        return edges

    def is_of(self, puzzle: Scene) -> bool:
        """Whether the scene that it carries poses the same instance."""
        try:
            own = Scene.from_dict(self.content | {"subgraph": None, "credit": None, "background": None})
        except SceneError:
            return False
        return replace(own, **{key: getattr(puzzle, key) for key in _WORDS_AND_PICTURES}) == puzzle
