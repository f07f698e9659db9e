PYTHON ?= python3
BIN := .venv/bin
OLDEST := .venv-oldest
ESLINT := npx --yes eslint@9
TSC := npx --yes --package typescript@5 tsc

.PHONY: run test test-oldest lint bench wheel-check

run: .venv/compiled
	$(BIN)/wiggleroom $(ARGS)

test: .venv/installed-dev .venv/compiled
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

# Its own cache, because two versions of numba would overwrite each other's.
test-oldest: export NUMBA_CACHE_DIR := $(CURDIR)/$(OLDEST)/numba
test-oldest: $(OLDEST)/installed
	$(OLDEST)/bin/python -m solvers.compiled
	$(OLDEST)/bin/pytest --numprocesses auto --maxprocesses 4 --dist worksteal -m 'not browser' $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(ESLINT) --config .ci/eslint.config.mjs --max-warnings 0 webapp
	$(TSC) --project .ci/tsconfig.json

bench: .venv/installed-dev .venv/compiled
	$(BIN)/python -m benchmarks $(ARGS)

wheel-check: .venv/installed-dev
	PYTHONPATH=. $(BIN)/python .ci/check_wheel.py

.venv/compiled: .venv/installed $(wildcard solvers/compiled/*.py solvers/*/*_kernel.py)
	$(BIN)/python -m solvers.compiled
	touch $@

$(BIN)/python $(OLDEST)/bin/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: try make PYTHON=python3.12")'
	$(PYTHON) -m venv $(@:/bin/python=)

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed

$(OLDEST)/installed: pyproject.toml | $(OLDEST)/bin/python
	$(PYTHON) .ci/floors.py >$(OLDEST)/floors.txt
	$(OLDEST)/bin/python -m pip install --quiet --no-compile --constraint $(OLDEST)/floors.txt --editable '.[test]'
	touch $@
