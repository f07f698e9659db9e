"""The price of robustness: the robust answer against the ordinary one."""

from solvers.analyses.changes import difference
from solvers.problems import PROBLEMS
from webapp.figures.sentences import length, number, quality
from webapp.what_if.findings.finding import Finding, scores_table, share
from webapp.what_if.findings.proved import span
from webapp.what_if.findings.side_by_side import Solved

QUESTION = "What does ignoring uncertainty cost?"


def finding(robust: Solved, ordinary: Solved) -> Finding:
    rows = [robust, ordinary]
    return Finding(QUESTION, sentence(robust, ordinary), table=scores_table(rows), scores=rows)


def sentence(robust: Solved, ordinary: Solved) -> str:
    noun, unit = PROBLEMS[robust.result.problem].noun, robust.scene.unit
    rise = difference(robust.result, ordinary.result)
    if rise.low is None or rise.high is None or robust.at_centres is None or ordinary.at_centres is None:
        return f"There is no ordinary {noun} to set against this one."
    noise = 1e-9 * (ordinary.result.cost or 0)
    is_proved = robust.result.status == "optimal"
    if not (rise.added or rise.dropped) or max(-rise.low, rise.high) <= noise:
        if is_proved:
            return f"Ignoring uncertainty costs nothing here: the ordinary {noun} is optimal in the worst case too."
        return f"This {noun} does no better than the ordinary one, which is {quality(robust.result)}."
    if rise.high <= noise:
        return f"The ordinary {noun} beats this one, by {span(max(-rise.high, 0), -rise.low, unit)} in the worst case."
    if rise.low <= noise:
        return f"The worst cases of the robust and the ordinary {noun} are not known closely enough to rank them."
    saved = span(rise.low, rise.high, unit)
    if number(rise.low) == number(rise.high):
        saved += share(rise.low, ordinary.result.cost)
    extra = robust.at_centres - ordinary.at_centres
    paid = f"{length(extra, unit)}{share(extra, ordinary.at_centres)}" if extra > noise else "nothing"
    proof = "" if is_proved else f" It is {quality(robust.result)}."
    return (
        f"Against the ordinary {noun}, the robust one pays {paid} more at the centres "
        f"and saves {saved} in the worst case.{proof}"
    )
