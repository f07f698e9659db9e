"""Features become sites: each gets an id of its own and one region."""

import re
import unicodedata
from collections import defaultdict
from dataclasses import replace
from typing import Any

from geometry import limits
from geometry.formats.assembly import check_site_count
from geometry.formats.features import Feature
from geometry.formats.notes import about, listed, quoted

# Room for the " (2)" that tells repeats apart.
_NAME_LENGTH = limits.ID_LENGTH - 10
_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]*m")


def clean_name(value: object) -> str:
    """A name on one line. A spreadsheet's 7.0 is 7."""
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = " ".join(str(value).split())
    if not text.isascii() or not text.isprintable():
        text = unicodedata.normalize("NFC", _TERMINAL_COLOUR.sub("", text)).replace("\u200b", "").replace("\ufeff", "")
        text = "".join(letter for letter in text if unicodedata.category(letter) not in ("Cc", "Cs"))
    return text[:_NAME_LENGTH].strip()


def sites_of(features: list[Feature], noun: str) -> tuple[list[dict[str, Any]], list[str]]:
    """The sites, and notes on all that was assumed. `noun` is "row" or "feature"."""
    notes = []
    if any(feature.name for feature in features):
        notes += about([feature.place for feature in features if not feature.name], noun, "Numbered, having no id")
    check_site_count(len(features))
    ids, repeats = _distinct_ids(features)
    if repeats:
        names = listed(list(dict.fromkeys(quoted(feature.name) for feature in repeats)))
        notes += about(
            [feature.place for feature in repeats], noun, f"Kept apart and renamed, with a repeated id ({names})"
        )
    unused = [feature.place for feature in features if feature.reach and not feature.is_one_point]
    notes += about(unused, noun, "The radius is not used, since the region is not a single point")
    return [{"id": name, **_region(feature)} for name, feature in zip(ids, features, strict=True)], notes


def merged(features: list[Feature], noun: str) -> tuple[list[Feature], list[str]]:
    groups: defaultdict[str | int, list[Feature]] = defaultdict(list)
    for number, feature in enumerate(features):
        # Several discs make no region that a scene can hold, so they stay apart.
        groups[feature.name if feature.name and not feature.reach else number].append(feature)
    repeated = [group for group in groups.values() if len(group) > 1]
    places = sorted(feature.place for group in repeated for feature in group)
    names = listed([quoted(group[0].name) for group in repeated])
    joined = [
        replace(
            group[0],
            points=[point for feature in group for point in feature.points],
            polygons=[polygon for feature in group for polygon in feature.polygons],
        )
        for group in groups.values()
    ]
    return joined, about(places, noun, f"Merged into one site for each repeated id ({names})")


def _distinct_ids(features: list[Feature]) -> tuple[list[str], list[Feature]]:
    """An id for each feature, and the features whose own name an earlier one had taken."""
    reserved = {feature.name for feature in features}
    times: defaultdict[str, int] = defaultdict(int)
    ids, repeats = [], []
    for number, feature in enumerate(features, 1):
        name = stem = feature.name or str(number)
        if stem in reserved and (not feature.name or times[stem]):
            repeats += [feature] if feature.name else []
            copy = times[stem] or 1
            while name in reserved:
                copy += 1
                name = f"{stem} ({copy})"
            times[stem] = copy if feature.name else times[stem]
        elif feature.name:
            times[stem] = 1
        reserved.add(name)
        ids.append(name)
    return ids, repeats


def _region(feature: Feature) -> dict[str, Any]:
    if feature.ellipse and feature.reach and feature.is_one_point:
        *radii, angle = feature.ellipse
        return {"ellipse": {"center": feature.points[0], "radii": radii, "angle": angle}}
    if feature.radius and feature.is_one_point:
        return {"disc": {"center": feature.points[0], "radius": feature.radius}}
    if not feature.polygons:
        return {"point": feature.points[0]} if len(feature.points) == 1 else {"points": feature.points}
    parts = feature.polygons + [[[point]] for point in feature.points]
    return {"polygon": parts[0][0]} if len(parts) == len(parts[0]) == 1 else {"multipolygon": parts}
