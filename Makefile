PYTHON ?= python3
BIN := .venv/bin
# uv writes no bytecode, so without this every kernel of every test would parse all its libraries anew.
unexport PYTHONDONTWRITEBYTECODE
# Idle BLAS threads would spin on the other worker's core.
test test-quick: export OPENBLAS_NUM_THREADS = 1

.PHONY: lab test test-quick test-slowly lint platforms docs pictures notebooks

lab:
	$(PYTHON) open_lab.py $(LAB_OPTIONS)

test: .venv/installed
	$(BIN)/python -m flowviz._warm_up  # once, and not in each worker
	$(BIN)/pytest --numprocesses 2 --dist loadfile

test-quick: .venv/installed
	$(BIN)/pytest --numprocesses 2 --dist worksteal --quick

test-slowly: .venv/installed
	FLOWVIZ_SLOWDOWN=14 $(BIN)/pytest tests/browser/test_frame.py -k ten_explorers

lint: .venv/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/biome ci --colors=off

platforms: .venv/installed
	$(BIN)/python .ci/check_platforms.py

docs: .venv/installed
	NO_MKDOCS_2_WARNING=1 $(BIN)/mkdocs build --strict

pictures: .venv/installed
	$(BIN)/python docs/draw_pictures.py $(NAMES)

notebooks: .venv/installed
	$(BIN)/python .ci/refresh_notebooks.py

.venv/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' \
		|| { echo "flowviz needs Python 3.11 or newer. Name one, as in: make test PYTHON=python3.12"; exit 1; }
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip install --python $(BIN)/python --editable ".[bk,dask,dev,docs]"
	touch $@
