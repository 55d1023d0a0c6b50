# Needs Python 3.11+ and make. Every target installs what it needs from uv.lock into .venv.

PYTHON ?= python3
# uv does the installing. Without one on the PATH, a private copy goes into .uv.
SYSTEM_UV := $(shell command -v uv)
UV := $(or $(SYSTEM_UV),.uv/bin/uv)
RUN := $(UV) run --frozen
# Parallel tests and small matrices are both faster with one BLAS thread.
export OPENBLAS_NUM_THREADS ?= 1

PYTEST := pytest -n auto --maxprocesses 4
TESTS := --dist worksteal tests heatlib README.md docs
NBVAL := --dist loadscope --nbval notebooks
LOWEST := build/lowest
# JupyterLite's extensions would get into `make lab`, so the site's tools are kept out of .venv.
SITE_RUN := UV_PROJECT_ENVIRONMENT=build/site-tools $(RUN) --no-dev --group site

.PHONY: lab test test-all test-lowest mutate lint check notebooks docs book site serve bench

lab: | $(UV)  ## open your own copy of the workbook in JupyterLab
	$(RUN) --no-dev heatlib lab $(ARGS)

check: | $(UV)  ## recompute the ledger
	$(RUN) --no-dev heatlib check $(ARGS)

test: | $(UV)  ## run the quick tests, then compare every notebook with its stored outputs
	$(RUN) $(PYTEST) $(TESTS) -m "not slow"
	$(RUN) --no-sync $(PYTEST) $(NBVAL)

test-all: test | $(UV)  ## add the browser, the installs, the book, the site and the whole-notebook runs
	$(RUN) $(PYTEST) $(TESTS) -m slow
	$(MAKE) test-lowest

test-lowest: | $(UV)  ## test with the lowest version of each dependency that pyproject.toml allows
	$(UV) venv --quiet --clear --python 3.11 $(LOWEST)
	$(UV) pip compile --quiet --python $(LOWEST) --resolution lowest-direct --no-deps \
		pyproject.toml --output-file $(LOWEST)/versions.txt
	$(UV) pip install --quiet --python $(LOWEST) --constraint $(LOWEST)/versions.txt \
		--editable . --group test
	$(LOWEST)/bin/python -m $(PYTEST) $(TESTS) -m "not slow or lowest"
	$(LOWEST)/bin/python -m $(PYTEST) $(NBVAL)

mutate: | $(UV)  ## make each printed value wrong in turn, and see that a verdict changes
	$(RUN) python tools/mutate.py $(ARGS)

lint: | $(UV)
	$(UV) lock --check
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy

notebooks: | $(UV)  ## execute the notebooks in place and clean them
	$(RUN) python tools/run_notebooks.py

docs: | $(UV)  ## regenerate the pages that are made from the code
	$(RUN) python tools/errata_page.py
	$(RUN) python tools/gas_table.py

book: | $(UV)  ## build the static book in build/book
	$(RUN) python tools/build_book.py

site: | $(UV)  ## build the book, the report and the live notebooks in build/site
	$(SITE_RUN) python tools/build_site.py $(ARGS)

serve:  ## show build/site on this computer
	$(PYTHON) tools/serve_site.py $(ARGS)

bench: | $(UV)  ## time heatlib beside its peers
	$(RUN) python benchmarks/run.py $(ARGS)

.uv/bin/uv:
	$(PYTHON) -m venv .uv
	.uv/bin/python -m pip install --quiet uv
