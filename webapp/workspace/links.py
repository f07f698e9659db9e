"""Share links: `#scene=` and then the scene file, deflated (zlib) and in URL-safe base64. The canvas writes them."""

import base64
import binascii
import zlib
from urllib.parse import unquote

from geometry import Scene, SceneError, limits
from geometry.formats import read

_DAMAGED = "This link is incomplete or damaged; it may have been cut off when it was copied. Ask for it again."


def scene_from_link(payload: str) -> Scene:
    unpacker = zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(unquote(payload).encode() + b"===")
        content = unpacker.decompress(packed, limits.FILE_BYTES + 1)
    except (binascii.Error, zlib.error, UnicodeError):
        raise SceneError(_DAMAGED) from None
    if len(content) > limits.FILE_BYTES:
        raise SceneError(f"This link unpacks to more than the limit of {limits.FILE_BYTES // 10**6} MB.")
    if not unpacker.eof:
        raise SceneError(_DAMAGED)
    return read(content, "link.json")
