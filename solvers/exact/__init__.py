"""Integer models on SCIP, and the other ways to a proof. Only `scip` imports pyscipopt."""
