PYTHON ?= $(shell command -v python3.11 || command -v python3)
CORES ?= 2
BIOME := 2.2.4
ENV := .venv/.installed
export PATH := $(CURDIR)/.venv/bin:$(PATH)

.PHONY: all env refresh test test-slow verify lint pin benchmark benchmark-nuts benchmark-ray dag

all: $(ENV)
	@.venv/bin/python scripts/build.py --cores $(CORES)

env: $(ENV)

# `make` keeps a tracked file that changes by less than `make verify` allows. This keeps none.
refresh: $(ENV)
	@rm -rf figures $(filter-out results/fisheries results/fleets,$(wildcard results/*))
	@$(MAKE) --no-print-directory all

# The workers fill the cores, so further threads for linear algebra would only wait.
test: $(ENV)
	OPENBLAS_NUM_THREADS=1 .venv/bin/python -m pytest -n $(CORES) --dist worksteal -m "not slow"

test-slow: $(ENV)
	OPENBLAS_NUM_THREADS=1 .venv/bin/python -m pytest -n $(CORES) --dist worksteal -m slow

verify: $(ENV)
	@.venv/bin/python scripts/verify.py --cores $(CORES)

lint: $(ENV)
	.venv/bin/ruff check .
	.venv/bin/ruff format --check .
	.venv/bin/mypy
	npx --yes @biomejs/biome@$(BIOME) ci --error-on-warnings
	.venv/bin/snakefmt --check Snakefile rules
	.venv/bin/snakemake --lint

benchmark: $(ENV)
	for name in solvers kernels pipeline explore; do .venv/bin/python benchmarks/$$name.py || exit; done

# NumPyro and JAX are no dependencies of the project, so they get an environment that is thrown away.
WITH_NUMPYRO := .venv/bin/uv run --no-project --python .venv/bin/python --with numpyro python
benchmark-nuts: $(ENV)
	$(WITH_NUMPYRO) benchmarks/nuts.py

benchmark-ray: $(ENV)
	OPENBLAS_NUM_THREADS=1 $(WITH_NUMPYRO) benchmarks/blonde_ray.py

dag: $(ENV)
	.venv/bin/snakemake --rulegraph | tred | dot -Tsvg -Grankdir=LR -Nfontsize=14 > docs/dag.svg

pin: $(ENV)
	.venv/bin/uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet -o envs/requirements.txt

# Bytecode is compiled up front because every job pays for its imports.
$(ENV): envs/requirements.txt pyproject.toml
	@echo "Installing the pinned environment into .venv." >&2
	@test -x .venv/bin/python || "$(PYTHON)" -m venv .venv
	@.venv/bin/python -m pip install --quiet --disable-pip-version-check "$$(grep '^uv==' envs/requirements.txt)"
	@.venv/bin/uv pip install --quiet --python .venv --compile-bytecode -r envs/requirements.txt
	@.venv/bin/uv pip install --quiet --python .venv --no-deps --no-build-isolation -e .
	@touch $@
