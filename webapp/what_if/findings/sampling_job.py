"""The worker's side of the sampling view. It is apart from the charts so that a worker never imports Plotly."""

from geometry import Scene
from geometry.instance import Instance
from solvers.analyses.centres import centre_based
from solvers.analyses.changes import Edge
from solvers.analyses.likelihood import Distribution, sample_lengths
from solvers.analyses.progress import OnProgress, Stop

OWN = "This answer"
NAIVE = "Ignoring uncertainty"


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
    """Sample the answer, the centre-based subgraph and the rivals. Each distinct subgraph appears once."""
    if NAIVE not in rivals and (naive := centre_based(Instance(scene), time_limit, stop)).cost is not None:
        rivals = {NAIVE: naive.edges} | rivals
    names = {own: "This, and ignoring uncertainty" if rivals.get(NAIVE) == own else OWN}
    for name, edges in rivals.items():
        names.setdefault(edges, name)
    subgraphs = {name: edges for edges, name in names.items()}
    return sample_lengths(scene, subgraphs, samples, seed=seed, on_progress=on_progress, stop=stop)
