PYTHON ?= python3
BIN := .venv/bin
PYTEST := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 \
	$(BIN)/pytest --numprocesses auto --maxprocesses 8 --dist loadgroup

.PHONY: book lab slides pdf lint check test bench clean

book: .venv/site.installed
	$(BIN)/jupyter-book build --warningiserror --keep-going .
	@echo "Open file://$(CURDIR)/_build/html/index.html"

lab: .venv/lab.installed
	$(BIN)/thermolib notebooks
	$(BIN)/jupyter lab notebooks/contents.ipynb --ServerApp.root_dir=.

slides: .venv/site.installed
	$(BIN)/thermolib slides

pdf: .venv/pdf.installed
	$(BIN)/thermolib pdf

lint: .venv/all.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

check: lint
	$(PYTEST) -m "not (browser or install or pdf or book)"

test: lint
	$(MAKE) clean
	$(MAKE) book
	$(PYTEST)

bench: .venv/all.installed
	$(BIN)/python -m pip install --quiet --requirement benchmarks/requirements.txt
	$(BIN)/python benchmarks/one_state.py
	$(BIN)/python benchmarks/solvers.py
	$(BIN)/python benchmarks/grading.py
	$(BIN)/python benchmarks/book.py

clean:
	rm -rf _build

.venv/%.installed: requirements.txt constraints.txt pyproject.toml
	@command -v $(firstword $(PYTHON)) >/dev/null || { echo "There is no $(PYTHON) here. Install Python" \
		"from python.org, or name one that you have, as in: make book PYTHON=python3.13"; exit 1; }
	@$(PYTHON) tools/install.py $*
