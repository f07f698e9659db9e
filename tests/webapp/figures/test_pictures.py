"""Ellipses, maps and crowds in every format of picture."""

import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageColor

import solvers
import webapp
from geometry import Scene
from webapp.figures.palette import DARK, LIGHT
from webapp.figures.picture import picture_of
from webapp.figures.png import scene_png
from webapp.figures.sheet import Sheet
from webapp.figures.svg import scene_svg
from webapp.figures.tikz import scene_tikz

ELLIPSE = Scene(sites=[{"id": "E", "ellipse": {"center": [5, 7], "radii": [30, 10], "angle": 30}}])
PACIFIC = Scene(
    sites=[
        {"id": "Tokyo", "point": [139.7, 35.7]},
        {"id": "Ship", "ellipse": {"center": [179, 30], "radii": [900, 300], "angle": 20}},
        {"id": "Denver", "disc": {"center": [-105, 39.7], "radius": 1}},
    ],
    space={"kind": "globe"},
    unit="km",
)


def pixel_at(scene, place):
    """The PNG's colour at a point of the scene."""
    picture = picture_of(scene, None, LIGHT)
    sheet, bitmap = Sheet(picture), Image.open(io.BytesIO(scene_png(scene)))
    spots = sheet._pixels(picture.chart.place(np.array(place, dtype=float))) * bitmap.width / sheet.width
    return [bitmap.getpixel(tuple(spot)) for spot in spots.astype(int).tolist()]


def svg_outline(scene):
    [path] = ElementTree.fromstring(scene_svg(scene)).findall("{*}path")
    return np.array(re.findall(r"([\d.]+),([\d.]+)", path.get("d")), dtype=float) * (1, -1)


def tikz_outline(scene):
    [path] = re.findall(r"even odd rule\](.*?);", scene_tikz(scene), re.DOTALL)
    return np.array(re.findall(r"([\d.]+),([\d.]+)", path), dtype=float) * (1, -1)


def plotly_outline(scene):
    [fill] = [trace for trace in webapp.figure(scene).data if trace.fill]
    return np.column_stack([fill.x, fill.y])[:-2].astype(float)


@pytest.mark.parametrize("outline", [svg_outline, tikz_outline, plotly_outline])
def test_an_ellipse_keeps_its_proportions_and_its_angle(outline):
    squares, axes = np.linalg.eigh(np.cov(outline(ELLIPSE).T))
    assert np.sqrt(squares[1] / squares[0]) == pytest.approx(3, rel=1e-3)
    assert np.degrees(np.arctan(axes[1, 1] / axes[0, 1])) == pytest.approx(30, abs=0.1)


def test_the_png_fills_an_ellipse_and_not_its_mirror_image():
    inside, mirrored = pixel_at(ELLIPSE, [(26, 19), (26, -5)])
    assert inside != mirrored == (255, 255, 255)


def test_the_png_shows_land_sea_and_a_region_on_both_sides_of_the_antimeridian():
    nevada, ocean, west, east = pixel_at(PACIFIC, [(-116, 39), (-150, 30), (175, 28), (-178, 29.3)])
    assert (nevada, ocean) == (ImageColor.getrgb(LIGHT.land), ImageColor.getrgb(LIGHT.sea))
    assert west == east != ocean


@pytest.mark.parametrize(
    "scene",
    [PACIFIC, Scene(sites=[{"id": "A", "disc": {"center": [4e5, 4e5], "radius": 3e5}}], projection="EPSG:27700")],
    ids=["globe", "projected"],
)
def test_every_format_has_the_map_and_its_credit(scene):
    result = solvers.solve(scene, "dmax") if len(scene.sites) > 1 else None
    for text in (scene_svg(scene, result), scene_tikz(scene, result), webapp.figure(scene, result).to_json()):
        assert "Natural Earth" in text and LIGHT.coast[1:] in text.lower()
        assert "multidimensional" not in text


def test_a_town_has_no_coastline_and_an_empty_globe_is_the_world():
    town = PACIFIC.replace(sites=[{"id": "A", "disc": {"center": [139.7, 35.7], "radius": 2}}])
    assert "Natural Earth" not in scene_svg(town)
    assert "Natural Earth" in scene_svg(PACIFIC.replace(sites=[]))


def test_hundreds_of_overlapping_discs_stay_see_through():
    centres = np.random.default_rng(1).normal(size=(200, 2)).tolist()
    crowd = Scene(sites=[{"id": str(k), "disc": {"center": at, "radius": 20}} for k, at in enumerate(centres)])
    [(red, green, blue)] = pixel_at(crowd, [(0, 0)])
    assert 130 < red < green < blue < 250


def luminance(colour):
    shares = np.array(ImageColor.getrgb(colour)) / 255
    return np.where(shares < 0.04045, shares / 12.92, ((shares + 0.055) / 1.055) ** 2.4) @ (0.2126, 0.7152, 0.0722)


@pytest.mark.parametrize("palette", [LIGHT, DARK], ids=["light", "dark"])
def test_captions_have_enough_contrast_on_every_ground(palette):
    for ground in (palette.background, palette.sea, palette.land):
        darker, lighter = sorted([luminance(palette.muted), luminance(ground)])
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5
