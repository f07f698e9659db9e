"""The methods, in menu order. A new one is a class here and an entry below."""

from solvers.methods import auto, center, discs, dmax, dp, exact, fptas, given, mean, medoid, search
from solvers.methods.method import Method

METHODS: dict[str, Method] = {
    method.name: method
    for method in (
        auto.Auto(),
        exact.Exact(),
        search.Search(),
        dmax.Dmax(),
        discs.Discs(),
        mean.Mean(),
        medoid.Medoid(),
        center.Center(),
        dp.Dp(),
        fptas.Fptas(),
        given.Given(),
    )
}

__all__ = ["METHODS", "Method"]
