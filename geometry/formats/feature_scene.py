"""From the features of a table or a map to a scene."""

from dataclasses import replace

from geometry.errors import SceneError
from geometry.formats import frames
from geometry.formats.assembly import assemble
from geometry.formats.feature_sites import merged, sites_of
from geometry.formats.features import Feature, Line, all_corners
from geometry.formats.findings import Findings
from geometry.formats.notes import about, counted
from geometry.formats.options import METRES, Fix, Guess, Options
from geometry.formats.placing import place_on_roads, why_unfit
from geometry.formats.radii import convert_radii, reach_in_metres
from geometry.formats.roads import default_snap, road_scene
from geometry.scene import Scene

_FROM_THE_FILE = (frames.AS_FILE, "utm-north", "utm-south")


def scene_of(found: Findings, options: Options, guess: Guess) -> Scene:
    features = [feature for feature in found.features if feature.is_site or feature.lines]
    if not features:
        raise SceneError(f"No {found.noun} of this file has a position.")
    skipped = [feature.place for feature in found.features if not (feature.is_site or feature.lines)]
    found.notes += about(skipped, found.noun, "Skipped, with no position")
    crs = _settled_crs(features, found, options, guess)
    if not (lines := _counted_lines(features)):
        return _sites(features, crs, found, options, guess)[0]
    sites = [replace(feature, lines=[]) for feature in features if feature.is_site]
    guess.lines = "ignore"
    if options.lines == "ignore":
        if not sites:
            raise SceneError("This file holds only lines, so ignoring them leaves nothing.")
        note = f"Not used: {lines}."
    else:
        scene, unfit = _on_roads(features, crs, found, options, guess)
        if scene is not None:
            guess.lines = "roads"
            if options.lines or not sites:
                return scene
            text = f"Lengths run along the {lines} in this file, taken as roads."
            return scene.replace(notes=[*scene.notes, guess.doubt(text, Fix("They are not roads", lines="ignore"))])
        guess.snap = None
        text = f"Lengths are straight, and not along the {lines} in this file: {unfit}."
        note = guess.doubt(text, Fix("Use the lines as roads", lines="roads"))
    found.notes.append(note)
    return _sites(sites, crs, found, options, guess)[0]


def _counted_lines(features: list[Feature]) -> str:
    count = sum(len(feature.lines) for feature in features)
    return counted(count, "line") if count else ""


def _on_roads(
    features: list[Feature], crs: str, found: Findings, options: Options, guess: Guess
) -> tuple[Scene | None, str]:
    """The sites on the file's lines, or why those cannot be their roads."""
    is_free = options.lines is None and any(feature.is_site for feature in features)
    try:
        scene, lines = _sites(features, crs, found, options, guess)
        guess.snap = default_snap(scene.unit) if options.snap is None else options.snap
        roads = road_scene(lines, guess.snap, scene.projection, scene.unit)
        placed = place_on_roads(scene, roads)
    except SceneError:
        if is_free and options.snap is None:
            return None, "that would make no road network"
        raise
    unfit = why_unfit(scene, placed) if is_free else None
    return (None, unfit) if unfit else (placed, "")


def _settled_crs(features: list[Feature], found: Findings, options: Options, guess: Guess) -> str:
    stated = (options.crs or "").strip()
    if stated and stated != frames.AS_FILE and not (stated in _FROM_THE_FILE and found.systems):
        crs = stated.lower() if stated.lower() in ("plane", "lonlat", "latlon") else stated
    elif found.systems:
        crs = next(iter(found.systems.values())) if len(set(found.systems.values())) == 1 else frames.AS_FILE
    else:
        radii = found.radii
        in_metres = bool(radii and radii.unit in METRES and radii.is_sure and not found.plane_unit)
        crs, notes = frames.settle_crs(
            all_corners(features)[0], found.crs, in_metres and not options.radius_unit, guess
        )
        found.notes += notes
    guess.crs = frames.AS_FILE if "[" in crs else crs
    return crs


def _sites(
    features: list[Feature], crs: str, found: Findings, options: Options, guess: Guess
) -> tuple[Scene, list[Line]]:
    """The scene of the features' sites, and their lines in its coordinates."""
    frame, notes = _frame(features, crs, found, options, guess)
    corners = iter(frame.points.tolist())
    features = [feature.moved(corners) for feature in features]
    places = [feature for feature in features if feature.is_site]
    notes = found.notes + notes + convert_radii(places, found, frame, options, guess)
    merge = found.merge if options.repeats is None else options.repeats == "merge"
    names = [feature.name for feature in places if feature.name]
    guess.repeats = ("merge" if merge else "separate") if len(set(names)) < len(names) else None
    if merge:
        places, merges = merged(places, found.noun)
        is_sure = found.merge_is_sure or options.repeats
        notes += [note if is_sure else guess.doubt(note, Fix("Keep them apart", repeats="separate")) for note in merges]
    sites, site_notes = sites_of(places, found.noun)
    scene = assemble(sites, list(dict.fromkeys(notes + site_notes)), **(found.keys | frame.keys))
    return scene, [line for feature in features for line in feature.lines]


def _frame(
    features: list[Feature], crs: str, found: Findings, options: Options, guess: Guess
) -> tuple[frames.Frame, list[str]]:
    points, places = all_corners(features)
    was_globe = found.keys.get("space") == {"kind": "globe"}
    if crs == "plane":
        if options.unit and found.plane_unit in METRES:
            points = points * (METRES[found.plane_unit] / METRES[options.unit])
        return frames.Frame(points, options.unit or found.plane_unit), []
    lonlat = frames.to_lonlat(points, places, found.noun, crs, found.systems)
    unit = options.unit or (found.plane_unit if found.projection or was_globe else None) or "m"
    # An export of ours returns to the surface that it left, and roads are drawn in a plane.
    surface = None
    if found.projection or any(feature.lines for feature in features):
        surface = (None if options.unit else found.projection) or "plane"
    elif was_globe:
        surface = "globe"
    frame = frames.map_frame(points, lonlat, crs, unit, reach_in_metres(found), surface)
    return frame, frame.notes + frames.zero_notes(lonlat, places, found.noun, guess)
