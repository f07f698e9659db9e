"""Ports and links."""

import base64
import socket
import zlib

import pytest

from geometry import SceneError, limits, random_scene
from webapp.shell import launch
from webapp.workspace.links import scene_from_link


def packed(content):
    return base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip("=")


def test_a_busy_port_gives_the_next_unless_it_was_asked_for(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(launch, "_FIRST_PORT", port)
        assert launch.choose_port("127.0.0.1", None) > port
        with pytest.raises(SceneError, match=f"Port {port} is busy"):
            launch.choose_port("127.0.0.1", port)


def test_a_link_holds_the_whole_scene():
    scene = random_scene(5, title="Zürich <b>")
    assert scene_from_link(packed(scene.to_json().encode())) == scene


@pytest.mark.parametrize("payload", ["", "A", "%ff☃", packed(random_scene(5).to_json().encode())[:-9]])
def test_a_damaged_link_says_so(payload):
    with pytest.raises(SceneError, match="incomplete or damaged"):
        scene_from_link(payload)


def test_a_link_that_unpacks_to_something_huge_names_the_limit():
    with pytest.raises(SceneError, match="limit of 25 MB"):
        scene_from_link(packed(b" " * (2 * limits.FILE_BYTES)))
