"""Brings the features' radii and ellipses to the scene's unit and its directions."""

import numpy as np

from geometry.formats.features import Feature
from geometry.formats.findings import Findings, Radii
from geometry.formats.frames import Frame
from geometry.formats.notes import about, all_quoted, quoted
from geometry.formats.options import METRES, RADIUS_METRES, Fix, Guess, Options


def reach_in_metres(found: Findings) -> float:
    unit = found.radii and found.radii.unit
    return max(feature.reach for feature in found.features) * RADIUS_METRES[unit or "m"]


def convert_radii(features: list[Feature], found: Findings, frame: Frame, options: Options, guess: Guess) -> list[str]:
    """Change the features, which are already in `frame`, and say what their radii were taken to be."""
    if found.radii is None:
        return []
    factor, notes = _factor(found.radii, found, frame, options, guess)
    lone = [feature for feature in features if feature.is_one_point]
    for feature in lone if factor != 1 else ():
        feature.radius = feature.radius and _rounded(feature.radius * factor)
        if ellipse := feature.ellipse:
            feature.ellipse = (_rounded(ellipse[0] * factor), _rounded(ellipse[1] * factor), ellipse[2])
    if frame.lonlat is not None:
        _fit_to_map([feature for feature in lone if feature.ellipse], frame, found.radii.is_longitude)
    exact = [feature for feature in lone if not feature.ellipse]
    for radius, fact in ((None, "Taken as exact, with no radius"), (0, "Taken as exact, with a radius of 0")):
        notes += about([feature.place for feature in exact if feature.radius == radius], found.noun, fact)
    return notes


def _factor(radii: Radii, found: Findings, frame: Frame, options: Options, guess: Guess) -> tuple[float, list[str]]:
    first, *more = radii.columns
    subject = f"The radii {all_quoted(radii.columns)} are" if more else f"The radius {quoted(first)} is"
    on_map = frame.lonlat is not None
    if frame.unit in METRES:
        guess.radius_unit = unit = radii.unit or ("m" if on_map else found.plane_unit or frame.unit)
        note = f"{subject} read in {unit}."
        if not radii.is_sure and (on_map or unit != frame.unit):
            others = [other for other in ("m", "km", "ft") if other != unit]
            fixes = [Fix(f"It is in {other}", radius_unit=other) for other in others]
            note = guess.doubt(f"{subject} read in {unit}, since the file gives no unit.", *fixes)
        return RADIUS_METRES[unit] / METRES[frame.unit], [note]
    if options.radius_unit:
        guess.radius_unit = options.radius_unit
        return RADIUS_METRES[options.radius_unit], [
            f"{subject} read in {options.radius_unit}, and the coordinates in m."
        ]
    note = f"{subject} read in the same unit as the coordinates."
    if radii.is_stated and radii.unit != "m":
        note = guess.doubt(note, Fix(f"The radius is in {radii.unit}, and x and y in m", radius_unit=radii.unit))
    return 1.0, [note] if radii.unit else []


def _fit_to_map(features: list[Feature], frame: Frame, is_longitude: bool) -> None:
    if not features:
        return
    from geometry.formats import projection

    centres = np.array([feature.points[0] for feature in features])
    first, second, angles = np.array([feature.ellipse for feature in features]).T
    if is_longitude:
        lonlat = projection.transform(centres, frame.projection, projection.LONLAT) if frame.projection else centres
        first = first * np.cos(np.radians(lonlat[:, 1]))
    if frame.projection:
        # Away from the plane's middle, true north is not along its y axis.
        angles = projection.plane_angles(centres, 90 - angles, frame.projection)
    for feature, *ellipse in zip(features, first.tolist(), second.tolist(), angles.tolist(), strict=True):
        feature.ellipse = (ellipse[0], ellipse[1], ellipse[2])


def _rounded(length: float) -> float:
    return float(f"{length:.14g}")
