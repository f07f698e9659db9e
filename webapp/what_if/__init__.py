"""The what-if analyses: their findings, their views on the page, and the report."""
