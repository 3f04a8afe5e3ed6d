PYTHON ?= python3
BIN := .venv/bin
# For example: make run ARGS="--port 8080 --fleet ships", make test ARGS="-k tanks", make bench ARGS=service
ARGS ?=

# `make run` serves the example fleet unless another is named. A service that may write gets a copy of it, in my-fleet/.
NAMED_FLEET := $(findstring --fleet,$(ARGS))$(KEELSOLVE_FLEET)
WRITABLE := $(filter --writable,$(ARGS))$(filter-out 0 false no off,$(KEELSOLVE_WRITABLE))
DEFAULT_FLEET := $(if $(NAMED_FLEET),,$(if $(WRITABLE),my-fleet,examples/fleet))

export PATH := $(CURDIR)/$(BIN):$(PATH)
# Without cached bytecode, each process would spend seconds compiling SymPy.
unexport PYTHONDONTWRITEBYTECODE

.DEFAULT_GOAL := help
.PHONY: help run test lint bench fuzz openapi release-contract pins

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "  make %-18s %s\n", $$1, $$2}' Makefile

run: .venv/.has-service $(DEFAULT_FLEET) ## Serve the example fleet. ARGS=--writable serves a copy that takes your ships
	@exec $(BIN)/keelsolve serve --hint $(addprefix --fleet=,$(DEFAULT_FLEET)) $(ARGS)

my-fleet:
	cp -R examples/fleet $@

test: .venv/.has-test ## Run the tests. ARGS="-m slow" runs the slow ones, which this leaves out
	$(BIN)/pytest --numprocesses=auto --maxprocesses=4 --dist=loadfile -m "not slow" $(ARGS)

lint: .venv/.has-test .venv/.has-lint ## Check style, types and the import rules
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

bench: .venv/.has-test .venv/.has-bench ## Measure speed and memory
	$(BIN)/python -m benchmarks $(ARGS)

fuzz: .venv/.has-test ## Hold the service to its contract over 10,000 generated requests or more
	$(BIN)/python -m tests.service.fuzzing $(ARGS)

openapi: .venv/.has-service ## Write openapi/openapi.json from the code
	$(BIN)/keelsolve openapi > openapi/openapi.json.new
	mv openapi/openapi.json.new openapi/openapi.json

release-contract: openapi ## Make today's contract the one that later changes may not break
	cp openapi/openapi.json openapi/released.json

pins: $(BIN)/uv ## Pin the image's requirements afresh
	$(BIN)/uv pip compile pyproject.toml --extra dask --universal --python-version 3.11 --upgrade \
		--no-header --no-annotate --quiet --output-file deploy/requirements.txt

$(BIN)/uv:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "keelsolve needs Python 3.11 or later: set PYTHON")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv

# Each stamp stands for an extra of pyproject.toml, but `service`, which needs none.
.venv/.has-%: pyproject.toml | $(BIN)/uv
	$(BIN)/uv pip install --quiet --python $(BIN)/python --editable '.$(if $(filter service,$*),,[$*])'
	@touch $@
