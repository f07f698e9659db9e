"""The worker's side of the sampling view. It is apart from the charts so that a worker never imports Plotly."""

from geometry import Scene
from geometry.instance import Instance
from solvers.analyses.centres import centre_based
from solvers.analyses.changes import Edge
from solvers.analyses.likelihood import Distribution, sample_lengths
from solvers.analyses.progress import OnProgress, Stop
from webapp.what_if.findings.side_by_side import ORDINARY, ROBUST


def sample_beside_rivals(
    scene: Scene,
    own: tuple[Edge, ...],
    rivals: dict[str, tuple[Edge, ...]],
    samples: int,
    seed: int,
    time_limit: float,
    *,
    on_progress: OnProgress = None,
    stop: Stop = None,
) -> dict[str, Distribution]:
    """Sample the answer, the ordinary one and the rivals. Each distinct subgraph appears once."""
    if ORDINARY not in rivals and (naive := centre_based(Instance(scene), time_limit, stop)).cost is not None:
        rivals = {ORDINARY: naive.edges} | rivals
    names = {own: "Robust and ordinary" if rivals.get(ORDINARY) == own else ROBUST}
    for name, edges in rivals.items():
        names.setdefault(edges, name)
    subgraphs = {name: edges for edges, name in names.items()}
    return sample_lengths(scene, subgraphs, samples, seed=seed, on_progress=on_progress, stop=stop)
