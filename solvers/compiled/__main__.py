"""`python -m solvers.compiled` compiles every loop ahead of its first use."""

from solvers.compiled import load_all

print("Compiling the searches. This happens once, and takes about half a minute.", flush=True)
load_all()
