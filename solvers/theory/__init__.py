"""The paper's theorems as code: guarantees, ratios, metric tests and the interval for true discs."""
