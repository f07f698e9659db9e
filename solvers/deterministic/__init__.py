"""The classical algorithms, on one weight an edge. They need NumPy, SciPy and rustworkx only."""
