"""Background pictures, between the user's file and the data URL that a scene holds."""

import base64
import io
import warnings

from PIL import Image, ImageOps

from geometry import SceneError

PIXELS = 80_000_000
LONGEST_SIDE = 2_000
# The browser keeps a scene in storage of about 5 MB, which the picture must leave room in.
_STORED_BYTES = 1_000_000
_FORMATS = ("PNG", "JPEG", "WEBP", "GIF", "BMP", "TIFF")


def embedded(data: bytes) -> tuple[str, float]:
    """A picture file as a data URL, upright, shrunk if it is large and without metadata; and its height over width."""
    picture = _opened(data)
    shape = picture.height / picture.width
    picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    if picture.mode.startswith("I"):
        picture = picture.point(lambda value: value / 256)
    picture = picture.convert("RGBA" if picture.has_transparency_data else "RGB")
    picture.info.clear()
    for settings in ({"lossless": True, "method": 1}, {"quality": 80}, {"quality": 40}, {"quality": 5}):
        picture.save(file := io.BytesIO(), "WEBP", **settings)
        if file.tell() <= _STORED_BYTES:
            break
    return f"data:image/webp;base64,{base64.b64encode(file.getvalue()).decode()}", shape


def decoded(data_url: str) -> Image.Image:
    try:
        return _opened(base64.b64decode(data_url.partition(",")[2]))
    except ValueError as error:
        raise SceneError(f"background.image: {error}") from None


def _opened(data: bytes) -> Image.Image:
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = Image.open(io.BytesIO(data), formats=_FORMATS)
            if picture.width * picture.height <= PIXELS:
                return ImageOps.exif_transpose(picture)
    except Image.DecompressionBombError:
        pass
    except Exception:  # Each of Pillow's decoders fails in its own way.
        raise SceneError("This picture is damaged, or is not a PNG, JPEG, WebP, GIF, BMP or TIFF file.") from None
    raise SceneError(f"This picture has more pixels than the limit of {PIXELS // 10**6} million.")
