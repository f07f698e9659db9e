"""Seeded local search on the worst-case cost: one module a family of subgraphs, each with its compiled loop."""
