"""Several scenes against the first of them, which is the baseline if there is one."""

from collections.abc import Sequence

from geometry import Scene
from geometry.formats.notes import counted
from solvers.analyses.changes import difference
from webapp.figures.sentences import number, summary, worst_case_length
from webapp.what_if.findings.finding import Cell, Finding, listing, scores_table, share
from webapp.what_if.findings.proved import span
from webapp.what_if.findings.side_by_side import Solved

QUESTION = "What if I change this?"


def finding(rows: Sequence[Solved]) -> Finding:
    """There are at least two rows."""
    first, *others = rows
    remarks = [f"“{row.name}”: {edits}" for row in others if (edits := _edits(first.scene, row.scene))]
    if len(rows) > 2:
        remarks.insert(0, f"Changes are counted from “{first.name}”.")
        return Finding(QUESTION, _shortest(rows), remarks, table=scores_table(rows), scores=rows)
    return Finding(QUESTION, sentence(*rows), remarks, table=_edge_table(*rows), scores=rows)


def sentence(before: Solved, after: Solved) -> str:
    change, unit = difference(before.result, after.result), after.scene.unit
    if change.low is None or change.high is None:
        lacking = after if after.result.cost is None else before
        return f"“{lacking.name}” has no answer to compare. {summary(lacking.result)}"
    edges = f"{counted(len(change.added), 'edge')} in and {len(change.dropped):,} out"
    edges = edges if change.added or change.dropped else "the same edges"
    if before.scene.unit != unit:
        return f"“{before.name}” has another unit, so the lengths cannot be compared; there are {edges}."
    low, high, noise = change.low, change.high, 1e-9 * (before.result.cost or 0)
    start, other = f"The worst case of “{after.name}”", f"that of “{before.name}”, with {edges}."
    is_same = not change.added and not change.dropped and is_same_work(before.scene, after.scene)
    if max(-low, high) <= noise or is_same:
        return f"{start} is the same as {other}"
    if low < -noise and high > noise:
        return f"{start} differs by {span(low, high, unit)} from {other}"
    way, low, high = ("longer", max(low, 0), high) if high > noise else ("shorter", max(-high, 0), -low)
    amount = span(low, high, unit) + (share(high, before.result.cost) if number(low) == number(high) else "")
    return f"{start} is {amount} {way} than {other}"


def is_same_work(first: Scene, second: Scene) -> bool:
    """Whether two scenes differ in nothing but their titles."""
    return first.sites == second.sites and first.replace(title=second.title) == second


def _shortest(rows: Sequence[Solved]) -> str:
    answered = sorted((row for row in rows if row.result.cost is not None), key=lambda row: row.result.cost_upper or 0)
    if not answered:
        return "No scene here has an answer."
    if len({row.scene.unit for row in answered}) > 1:
        return "These scenes have different units, so their lengths cannot be compared."
    best = answered[0]
    least = (best.result.cost_upper or 0) * (1 + 1e-9)
    tied = [f"“{row.name}”" for row in answered if (row.result.cost_upper or 0) <= least]
    found = "" if all(row.result.status in ("optimal", "infeasible") for row in rows) else " found"
    return (
        f"Of these {len(rows)} scenes, {listing(tied)} {'have' if len(tied) > 1 else 'has'} the shortest worst "
        f"case{found}: {worst_case_length(best.result, best.scene.unit)}."
    )


def _edits(before: Scene, after: Scene) -> str:
    old, new = {site.id: site for site in before.sites}, {site.id: site for site in after.sites}
    kinds = {
        "added": [name for name in new if name not in old],
        "removed": [name for name in old if name not in new],
        "moved or resized": [name for name, site in new.items() if old.get(name, site) != site],
        "forced in": [f"{a} – {b}" for a, b in after.forced if not {(a, b), (b, a)} & set(before.forced)],
        "forced out": [f"{a} – {b}" for a, b in after.forbidden if not {(a, b), (b, a)} & set(before.forbidden)],
    }
    edits = [f"{listing(names)} {kind}" for kind, names in kinds.items() if names]
    edits += ["another problem"] * (before.problem != after.problem)
    edits += ["other allowed edges"] * (before.edges != after.edges)
    return f"{'; '.join(edits)}." if edits else ""


def _edge_table(before: Solved, after: Solved) -> dict[str, list[Cell]]:
    change = difference(before.result, after.result)
    kinds = {"in": change.added, "out": change.dropped, "in both": change.kept}
    rows = [(*edge, kind) for kind, edges in kinds.items() for edge in edges]
    return {title: [row[column] for row in rows] for column, title in enumerate(("From", "To", "Change"))}
