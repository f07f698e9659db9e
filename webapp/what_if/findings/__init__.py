"""The what-if analyses in words, charts and tables, which the page and the report share."""
