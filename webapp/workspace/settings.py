"""How a page solves its scene. The browser stores these beside the scene, and undo covers them."""

from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import Field, TypeAdapter, ValidationError

MOST_SECONDS = 3600.0


@dataclass(frozen=True)
class Settings:
    method: str = "auto"
    time_limit: Annotated[float, Field(gt=0, le=MOST_SECONDS)] = 10.0
    epsilon: Annotated[float, Field(gt=0, le=10)] = 0.1


_ADAPTER = TypeAdapter(Settings)


def read_settings(stored: Any) -> Settings:
    """Settings as a browser sent them. They are preferences, not work, so unreadable ones become the defaults."""
    try:
        return _ADAPTER.validate_python(stored)
    except ValidationError:
        return Settings()
