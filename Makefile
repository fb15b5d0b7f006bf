PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

# The tests start many Pythons, which would each compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run site test test-quick lint clean

run: $(VENV)/.run-installed
	$(BIN)/lzdict app $(ARGS)

site: $(VENV)/.run-installed
	$(BIN)/python -m lzdict.website site

test: $(VENV)/.dev-installed
	$(BIN)/pytest -n 2 --dist worksteal $(ARGS)

test-quick: $(VENV)/.dev-installed
	$(BIN)/pytest -n 2 --dist worksteal -m "not slow" $(ARGS)

lint: $(VENV)/.dev-installed node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/check-jsonschema --builtin-schema vendor.github-workflows .github/workflows/*.yml
	npm run --silent lint

clean:
	rm -rf $(VENV) node_modules site

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund

$(VENV)/pyvenv.cfg:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' || \
		{ echo "lzdict needs Python 3.11 or later. Name one, as in: make run PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv $(VENV) || { rm -rf $(VENV); exit 1; }

$(VENV)/.run-installed: requirements.txt pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.dev-installed: requirements.txt pyproject.toml | $(VENV)/pyvenv.cfg
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ $(VENV)/.run-installed
