"""Where things are: regions, spaces, the scene and its finite instance. Only `__all__` is public."""

from geometry.errors import SceneError
from geometry.formats import load
from geometry.formats.graphs import from_networkx, to_networkx
from geometry.random_scenes import random_scene
from geometry.scene import Scene

__all__ = ["Scene", "SceneError", "from_networkx", "load", "random_scene", "to_networkx"]
