PYTHON ?= python3
BIN := .venv/bin
ESLINT := npx --yes eslint@9

.PHONY: run test lint bench wheel-check

run: .venv/installed
	$(BIN)/wiggleroom $(ARGS)

test: .venv/installed-dev
	$(BIN)/pytest $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(ESLINT) --config .ci/eslint.config.mjs --max-warnings 0 webapp

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks $(ARGS)

wheel-check: .venv/installed-dev
	PYTHONPATH=. $(BIN)/python .ci/check_wheel.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed
