"""Where things are: regions, spaces, the scene and its finite instance. Only `__all__` is public."""

from geometry.errors import SceneError
from geometry.formats import load
from geometry.random_scenes import random_scene
from geometry.scene import Scene

__all__ = ["Scene", "SceneError", "load", "random_scene"]
