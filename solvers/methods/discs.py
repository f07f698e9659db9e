"""Algorithm 2 on the true discs, whose maximum distance is that of the centres plus both radii."""

import math

from geometry import Scene
from solvers.core.rounding import less_centre_errors
from solvers.deterministic import weights
from solvers.deterministic.plan import Plan
from solvers.methods.reduction import Reduction
from solvers.problems import Problem
from solvers.run import Run
from solvers.theory.guarantees import Guarantee, best_ratio, theorem_one


class Discs(Reduction):
    name = "discs"
    title = "True discs"
    description = "Solve on the distance between centres plus both radii."

    def refusal(self, scene: Scene) -> str | None:
        if scene.space.on_globe:
            return "The method “discs” needs Euclidean distance, and this scene is on the globe. Try “dmax”."
        if scene.space.kind != "euclidean" or any(region.radius is None and region.reach for region in scene.regions):
            return "The method “discs” needs Euclidean distance, and sites that are all discs or points. Try “dmax”."
        return None

    def weights(self, run: Run[Problem]) -> weights.Weights:
        return weights.between_balls(run.instance, run.budget)

    def conclude(self, run: Run[Problem], plan: Plan) -> None:
        instance, own = run.instance, run.problem.ratios(run.instance)
        promise = theorem_one(plan.ratio, best_ratio(instance, own, true_discs=True))
        scope = " This factor is about the true discs, not their sampled points." if promise.factor else ""
        run.guarantee = Guarantee(promise.factor, promise.reason + scope)
        if (sampled := best_ratio(instance, own)) is not None:
            # A sampled disc holds the concentric disc whose radius is smaller by this cosine.
            shrink = math.cos(math.pi / instance.scene.disc_points) if instance.sizes.max() > 1 else 1
            run.bound(less_centre_errors(instance, plan.lower * shrink) / sampled.factor)
