"""What-if analyses: each asks one question of a scene, by solving or scoring variants of it."""

from solvers.analyses.changes import difference
from solvers.analyses.comparison import compare
from solvers.analyses.likelihood import sample_lengths
from solvers.analyses.scales import sweep, sweep_against_centres
from solvers.analyses.survey import rank_sites

__all__ = ["compare", "difference", "rank_sites", "sample_lengths", "sweep", "sweep_against_centres"]
