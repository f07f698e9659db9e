"""From the features of a table or of GeoJSON to a scene."""

from dataclasses import dataclass, field
from typing import Any

from geometry.errors import SceneError
from geometry.formats.assembly import assemble
from geometry.formats.feature_sites import sites_of
from geometry.formats.features import Feature, all_corners
from geometry.formats.frames import Plane, settle_crs, to_plane
from geometry.formats.notes import about, quoted
from geometry.formats.options import METRES, Guess, Options
from geometry.scene import Scene


@dataclass
class Findings:
    """What a reader found. `crs` is a hint for `settle_crs`, and `keys` are further keys of the scene."""

    features: list[Feature]
    noun: str
    crs: str
    notes: list[str]
    merge: bool = False
    radius_column: str | None = None
    radius_unit: str | None = None
    plane_unit: str | None = None
    projection: str | None = None
    keys: dict[str, Any] = field(default_factory=dict)


def scene_of(found: Findings, options: Options, guess: Guess) -> Scene:
    features = [feature for feature in found.features if feature.is_site or feature.lines]
    if not features:
        raise SceneError(f"No {found.noun} of this file has a position.")
    skipped = [feature.place for feature in found.features if not (feature.is_site or feature.lines)]
    notes = found.notes + about(skipped, found.noun, "Skipped, with no position")
    plane = _plane(features, found, options, guess)
    corners = iter(plane.points.tolist())
    features = [feature.moved(corners) for feature in features]
    places = [feature for feature in features if feature.is_site]
    notes += plane.notes + _convert_radii(places, found, plane, options, guess)
    merge = found.merge if options.repeats is None else options.repeats == "merge"
    names = [feature.name for feature in places if feature.name]
    guess.repeats = ("merge" if merge else "separate") if len(set(names)) < len(names) else None
    sites, site_notes = sites_of(places, found.noun, merge)
    frame = {"projection": plane.projection, "unit": plane.unit}
    scene = assemble(sites, notes + site_notes, **frame, **found.keys)
    if not (lines := [line for feature in features for line in feature.lines]):
        return scene
    from geometry.formats.placing import place_on_roads
    from geometry.formats.roads import default_snap, road_scene

    guess.snap = default_snap(plane.unit) if options.snap is None else options.snap
    return place_on_roads(scene, road_scene(lines, guess.snap, **frame))


def _plane(features: list[Feature], found: Findings, options: Options, guess: Guess) -> Plane:
    points, places = all_corners(features)
    stated = options.crs and options.crs.strip()
    if stated:
        crs, notes = stated.lower() if stated.lower() in ("plane", "lonlat", "latlon") else stated, list[str]()
    else:
        crs, notes = settle_crs(points, found.crs)
    guess.crs = crs
    unit = options.unit or (found.plane_unit if crs == "plane" or found.projection else None)
    if crs == "plane" and options.unit and found.plane_unit in METRES:
        points = points * (METRES[found.plane_unit] / METRES[options.unit])
    plane = to_plane(points, places, found.noun, crs, unit, None if options.unit else found.projection)
    return Plane(plane.points, plane.projection, plane.unit, notes + plane.notes)


def _convert_radii(features: list[Feature], found: Findings, plane: Plane, options: Options, guess: Guess) -> list[str]:
    """Bring the radii to the scene's unit, and say what they were taken to be."""
    if found.radius_column is None:
        return []
    column, stated = quoted(found.radius_column), options.radius_unit or found.radius_unit
    if plane.unit in METRES:
        unit = stated or ("m" if plane.projection else found.plane_unit or plane.unit)
        factor = METRES[unit] / METRES[plane.unit]
        notes = [f"The radius {column} is read in {unit}" + ("." if stated else ", since the file gives no unit.")]
    elif options.radius_unit:
        unit, factor = options.radius_unit, METRES[options.radius_unit]
        notes = [f"The radius {column} is read in {unit}, and the coordinates in m."]
    else:
        unit, factor = None, 1.0
        notes = [f"The radius {column} is read in the same unit as the coordinates."] if stated else []
    guess.radius_unit = unit
    for feature in features:
        if feature.radius and factor != 1:
            feature.radius = float(f"{feature.radius * factor:.14g}")
    lone = [feature for feature in features if len(feature.points) == 1 and not feature.polygons]
    for radius, fact in ((None, "Taken as exact, with no radius"), (0, "Taken as exact, with a radius of 0")):
        notes += about([feature.place for feature in lone if feature.radius == radius], found.noun, fact)
    return notes
