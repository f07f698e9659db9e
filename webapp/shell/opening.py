"""The scene of the file named on the command line: each new tab opens on it."""

from geometry import Scene

scene: Scene | None = None
