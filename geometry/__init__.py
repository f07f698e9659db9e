"""Where things are: regions, spaces, the scene and its finite instance. Only `__all__` is public."""

from geometry.errors import SceneError
from geometry.random_scenes import random_scene
from geometry.scene import Scene

__all__ = ["Scene", "SceneError", "random_scene"]
