PYTHON ?= $(shell command -v python3.11 || echo python3)
VENV ?= .venv
SOURCE ?= samples
BIN = $(abspath $(VENV))/bin
MENDING = $(if $(VOCABULARY),--vocabulary "$(VOCABULARY)") $(if $(CORRECTIONS),--corrections "$(CORRECTIONS)") $(if $(ON),--on "$(ON)")
STAGES := schemas normalize extract check diff publish

.PHONY: help extract diff test bench lint docs tree

help:
	@echo 'make extract EDITION=6 [SOURCE=samples] [OUT=out]   the books of that edition, as Parquet'
	@echo 'make diff OLD=5 NEW=6 [SOURCE=samples] [OUT=DIR]    what changed between two editions'
	@echo '    both take [VOCABULARY=FILE] [CORRECTIONS=FILE] [ON=DATE]'
	@echo 'make test | lint | bench | docs'

extract: $(VENV)/with-ocr
	@"$(BIN)/milepost" extract "$(SOURCE)" $(if $(EDITION),--edition "$(EDITION)") $(if $(OUT),--out "$(OUT)") $(MENDING)

diff: $(VENV)/with-ocr
	$(if $(and $(OLD),$(NEW)),,$(error Name both editions: make diff OLD=5 NEW=6))
	@"$(BIN)/milepost" diff "$(OLD)" "$(NEW)" --source "$(SOURCE)" $(if $(OUT),--out "$(OUT)") $(MENDING)

test: $(VENV)/with-dev $(VENV)/with-altrios
	"$(BIN)/python" -m pytest --numprocesses auto

bench: $(VENV)/with-dev
	"$(BIN)/python" -m benchmarks

lint: $(VENV)/with-dev tree
	"$(BIN)/ruff" check .
	"$(BIN)/ruff" format --check .
	cd build/tree && "$(BIN)/mypy" --config-file ../../pyproject.toml -p milepost
	cd build/tree && "$(BIN)/lint-imports" --config ../../pyproject.toml --no-cache

docs: $(VENV)/with-ocr
	"$(BIN)/python" -m milepost.schemas.dictionary docs

# mypy and import-linter do not follow setuptools' package-dir mapping, so they read a tree of links.
tree:
	@rm -rf build/tree/milepost && mkdir -p build/tree/milepost
	@ln -s $(addprefix ../../../,$(wildcard milepost/*) $(STAGES)) build/tree/milepost/

# The simulator that tests load our networks into. Its pins would hold NumPy at 1.x and bring fifty packages,
# so it goes apart and alone: the tests use only its compiled core. It is built for Python 3.11 at most.
$(VENV)/with-altrios: | $(VENV)/with-dev
	@"$(BIN)/python" -m pip install --quiet --disable-pip-version-check --no-deps --no-compile --upgrade \
		--target "$(VENV)/altrios" 'altrios==1.1.0; python_version < "3.12"'
	@touch "$@"

# The environment, with the extra that a target needs. A stamp is made only when the install has succeeded.
$(VENV)/with-ocr $(VENV)/with-dev: pyproject.toml
	@"$(PYTHON)" -c 'import sys; sys.exit("Python 3.11 or later is needed: set PYTHON" if sys.version_info < (3, 11) else 0)'
	@echo 'Installing into $(VENV); this takes a minute or two, once.'
	@test -x "$(BIN)/pip" || "$(PYTHON)" -m venv "$(VENV)"
	@"$(BIN)/python" -m pip install --quiet --disable-pip-version-check --editable ".[$(@:$(VENV)/with-%=%)]"
	@"$(BIN)/python" -m compileall -q milepost $(STAGES)
	@touch "$(VENV)/with-ocr" "$@"
