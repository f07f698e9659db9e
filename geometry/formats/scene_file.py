"""Scene files, and answers saved as JSON."""

from geometry.errors import SceneError
from geometry.formats.source import Source
from geometry.scene import Scene


def is_scene_file(source: Source) -> bool:
    """Any JSON that no other reader takes, so that a misspelt key gets the scene's own message."""
    return source.json is not None


def read_scene_file(source: Source) -> Scene:
    match source.json:
        case {"scene": dict(scene)} if not source.json.keys() & {"sites", "format"}:
            return Scene.from_dict(scene)
        case dict(scene):
            return Scene.from_dict(scene)
    raise SceneError(
        "This JSON is neither a scene (an object with “sites”) nor GeoJSON (an object with a “type”), "
        "nor a list of records."
    )
