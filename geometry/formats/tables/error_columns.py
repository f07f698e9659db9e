"""Which columns say how uncertain a position is: a radius, an ellipse, or an error along each axis."""

import re

from geometry.formats.notes import all_quoted, quoted
from geometry.formats.options import UNCERTAINTY_ROLES, Fix, Guess, Options
from geometry.formats.tables.names import exactly, key, words
from geometry.formats.tables.numbers import are_numbers
from geometry.formats.tables.table import Table

# In order of preference. An obscured observation is moved, and only its public accuracy says how far.
_RADIUS = (
    *("radius", "r", "coordinateuncertainty", "publicpositionalaccuracy", "positionalaccuracy", "horizontalaccuracy"),
    *(
        "horizontalerror",
        "accuracy",
        "gpsaccuracy",
        "accuracyradius",
        "uncertainty",
        "uncertaintyradius",
        "errorradius",
    ),
    *("hacc", "haccuracy", "herror", "eph", "ehpe", "hpe", "epe", "cep", "hrms", "erh", "errh", "seh", "acc"),
)
_VAGUE = ("range", "error", "tolerance", "precision", "buffer")
_OF_A_POSITION = re.compile(r"hori?z|position|^pos|^loc|location|gps|gnss|coord|geo|spatial|fix|radial")
_AN_ERROR = re.compile(r"accura|uncert|err(or)?|precision|hrms|acc$|unc$")
_OF_SOMETHING_ELSE = re.compile(
    r"vert|speed|veloc|depth|^mag|magnit|time|^alt|altitude|elev|height|bearing|heading|course|azim|style|marker|icon"
    r"|temp|clock|date|^[vz](acc|err|rms|dop|unc)|^er+z|message|code|type|method|remark|coordinateprecision|blur|border"
)
_MAJOR = re.compile(r"semimaj|^smaj|smaj(ax|or)?\d*$|majoraxis|(err|error|ellipse)major|^major$|maxhorizontalunc|^sma$")
_MINOR = re.compile(r"semimin|^smin|smin(ax|or)?\d*$|minoraxis|(err|error|ellipse)minor|^minor$|minhorizontalunc|^smi$")
_ANGLE = re.compile(r"orient|azim|^az$|^eor$|strike|bearing|angle|theta|rotation|^phi$")
_ERROR_WORD = r"(?:err|error|errors|unc|uncert|uncertainty|acc|accuracy|sigma|sig|sd|std|stdev|stddev|rms)"
_AXIS_WORDS = {"xerror": "x|e|lon|lng|long|longitude|east|easting", "yerror": "y|n|lat|latitude|north|northing"}
_AXIS_ERRORS = {
    role: re.compile(rf"(?:{axis}){_ERROR_WORD}|{_ERROR_WORD}(?:{axis})") for role, axis in _AXIS_WORDS.items()
}
_NO_DISTANCE = re.compile(r"[hpg]?dop$|^(argos)?lc$|locationclass|obscured$|geoprivacy|coordinateprecision")
_HINT = re.compile(r"accura|uncert|sigma|stdev|radius|^diameter$|ellipse|semim|covar|^cov[xyen]")


def choose_errors(table: Table, free: list[str], roles: dict[str, str], options: Options, guess: Guess) -> None:
    """Add to `roles` the columns of uncertainty that the user has not chosen or ruled out."""
    free = [name for name in free if not (key(name) == "r" and {"g", "b"} <= set(map(key, table.names)))]
    # A radius that the user chose is meant in place of any ellipse.
    if not options.columns.get("radius"):
        _offer(_ellipse_columns(table, free, roles), roles, options)
        if "major" not in roles and not _radius_columns(table, free, roles):
            _offer(_axis_columns(table, free), roles, options)
    free = [name for name in free if name not in roles.values()]
    if "radius" not in options.columns and (candidates := _radius_columns(table, free, roles)):
        roles["radius"] = candidates[0]
        table.notes += _radius_doubts(table, candidates, roles, guess)
    if roles.keys().isdisjoint(UNCERTAINTY_ROLES) and "radius" not in options.columns:
        table.notes += _unused_doubts(table, free, guess)
    elif not options.columns.keys() & set(UNCERTAINTY_ROLES):
        table.notes += _other_doubts(table, [name for name in free if name not in roles.values()], roles, guess)


def _offer(guesses: dict[str, str], roles: dict[str, str], options: Options) -> None:
    if all(options.columns.get(role, "") is not None for role in guesses if role != "angle"):
        roles.update({role: name for role, name in guesses.items() if role not in options.columns})


def _numeric(table: Table, names: list[str], pattern: re.Pattern[str]) -> list[str]:
    return [name for name in names if pattern.search(key(name)) and are_numbers(table.head(name))]


def _ellipse_columns(table: Table, free: list[str], roles: dict[str, str]) -> dict[str, str]:
    angles = _numeric(table, free, _ANGLE)
    lengths = [name for name in free if name not in angles]
    found = {
        role: names[0]
        for role, form in (("major", _MAJOR), ("minor", _MINOR))
        if (names := _numeric(table, lengths, form))
    }
    # Bluetooth beacons have a major and a minor too, and no angle.
    if not {"major", "minor"} <= found.keys() | roles.keys() or (not angles and key(found.get("major", "")) == "major"):
        return {}
    # An earthquake's azimuthal gap and a vehicle's bearing are other angles: prefer one named like the axes, or near.
    beside = table.names.index(found.get("minor") or roles["minor"])
    angles = [name for name in angles if not re.search("gap|offset", key(name))]
    angles.sort(key=lambda name: (not re.search("ellips|err|unc", key(name)), abs(table.names.index(name) - beside)))
    return found | ({"angle": angles[0]} if angles else {})


def _axis_columns(table: Table, free: list[str]) -> dict[str, str]:
    found = {
        role: name
        for role, form in _AXIS_ERRORS.items()
        for name in reversed(free)
        if form.fullmatch(key(name)) and are_numbers(table.head(name))
    }
    return found if len(found) == 2 else {}


def _radius_columns(table: Table, free: list[str], roles: dict[str, str]) -> list[str]:
    """The columns that could be a radius, the likeliest first."""
    group = words(roles.get("y", ""))[:-1]

    def is_described(name: str) -> bool:
        whole = key(name)
        in_group = bool(group) and words(name)[:-1] == group
        is_error = _AN_ERROR.search(whole) and (in_group or _OF_A_POSITION.search(whole))
        is_other = (
            _MAJOR.search(whole) or _MINOR.search(whole) or any(f.fullmatch(whole) for f in _AXIS_ERRORS.values())
        )
        is_nested = "." in name and key(name.rpartition(".")[2]) in _RADIUS[2:]
        return bool(is_error or is_nested or "radius" in whole) and not (_OF_SOMETHING_ELSE.search(whole) or is_other)

    names = dict.fromkeys([*exactly(free, _RADIUS), *filter(is_described, free), *exactly(free, _VAGUE)])
    filled = [name for name in names if are_numbers(table.head(name))]
    # Text under "radius" is a fault to report, and under "range" it is another matter.
    return filled or [name for name in exactly(free, ("radius",)) if re.search(r"\d", str(table.head(name)))]


def _radius_doubts(table: Table, candidates: list[str], roles: dict[str, str], guess: Guess) -> list[str]:
    name, *others = candidates
    if "major" in roles:
        return []
    rivals = [
        other
        for other in others
        if key(other) != key(name).removeprefix("public") and table.values(other) != table.values(name)
    ]
    if rivals:
        fixes = [Fix(f"Use {quoted(other)}", columns={"radius": other}) for other in rivals[:3]]
        return [guess.doubt(f"The radius is {quoted(name)}; it could also be {all_quoted(rivals)}.", *fixes)]
    is_cell_tower = key(name) == "range" and "mcc" in map(key, table.names)
    if key(name) in _VAGUE and not is_cell_tower:
        return [
            guess.doubt(f"{quoted(name)} was taken as the radius.", Fix("It is no radius", columns={"radius": None}))
        ]
    return []


def _hints(table: Table, free: list[str]) -> list[str]:
    """The filled columns whose names speak of a position's uncertainty."""

    def speaks(whole: str) -> bool:
        is_part = any(form.search(whole) for form in (_HINT, _MAJOR, _MINOR)) and whole not in ("major", "minor")
        return (
            is_part or any(form.fullmatch(whole) for form in _AXIS_ERRORS.values())
        ) and not _OF_SOMETHING_ELSE.search(whole)

    return [name for name in free if speaks(key(name)) and table.head(name)]


def _says_no(table: Table, name: str) -> bool:
    return {str(cell).lower() for cell in table.values(name)} <= {"", "false", "no", "0", "0.0", "open"}


def _unused_doubts(table: Table, free: list[str], guess: Guess) -> list[str]:
    if hints := _hints(table, free):
        fixes = [
            Fix(f"Use {quoted(name)} as the radius", columns={"radius": name})
            for name in hints
            if are_numbers(table.head(name))
        ]
        return [guess.doubt(f"The sites are taken as exact: {all_quoted(hints)} was not used.", *fixes[:3])]
    grades = [
        name for name in free if _NO_DISTANCE.search(key(name)) and table.head(name) and not _says_no(table, name)
    ]
    text = f"The sites are taken as exact: {all_quoted(grades)} tells of their quality, but is no distance."
    return [guess.doubt(text)] if grades else []


def _other_doubts(table: Table, free: list[str], roles: dict[str, str], guess: Guess) -> list[str]:
    """Columns that say more about the uncertainty than those in use do."""
    if "major" in roles or "radius" not in roles:
        return []
    if axes := _axis_columns(table, free):
        fix = Fix("Use the errors along each axis", columns={"radius": None, **axes})
        return [
            guess.doubt(f"The radius is {quoted(roles['radius'])}; {all_quoted(axes.values())} were not used.", fix)
        ]
    if halves := [name for name in _hints(table, free) if _MAJOR.search(key(name)) and are_numbers(table.head(name))]:
        fix = Fix(f"Use {quoted(halves[0])}", columns={"radius": halves[0]})
        return [guess.doubt(f"The radius is {quoted(roles['radius'])}; {quoted(halves[0])} was not used.", fix)]
    hidden = [name for name in free if key(name).endswith("obscured") and not _says_no(table, name)]
    if hidden and not key(roles["radius"]).startswith("public"):
        return [
            guess.doubt(f"{quoted(hidden[0])} says that some positions were moved, perhaps by more than their radius.")
        ]
    return []
