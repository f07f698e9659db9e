"""The default: an answer at once, then search, bound and proof while time lasts."""

from solvers.methods.exact import Exact


class Auto(Exact):
    name = "auto"
    title = "Automatic"
    description = "An answer at once, then better ones and a proof while time lasts."
