# Every target sets up what it needs in .venv. Needs Python 3.11+ and a C++20 compiler.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check --quiet
WERROR ?= OFF
CORE := $(wildcard core/*.cpp core/*/*.cpp core/*/*.hpp)

.PHONY: build demo test lint format sanitize benchmark clean

build: .venv/built-$(WERROR)

.venv/tools: pyproject.toml
	$(PYTHON) -m venv .venv
	$(PIP) install "scikit-build-core>=1.2" "nanobind>=3.1,<4" cmake ninja
	touch $@

.venv/built-$(WERROR): .venv/tools CMakeLists.txt $(CORE)
	rm -f .venv/built-*
	$(PIP) install --no-build-isolation --editable . \
		--config-settings build-dir=build/release \
		--config-settings cmake.define.LEANCUT_WERROR=$(WERROR)
	touch $@

# Installs one of pyproject.toml's extras, without building the package again.
.venv/extra-%: .venv/tools
	$(BIN)/python -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb')) \
		['project']['optional-dependencies']['$*'], sep='\n')" > $@.txt
	$(PIP) install --requirement $@.txt
	touch $@

test: build .venv/extra-dev
	$(BIN)/python -m pytest -q

lint: build .venv/extra-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/clang-format --dry-run --Werror $(CORE)

format: .venv/extra-dev
	$(BIN)/ruff check --fix-only --quiet .
	$(BIN)/ruff format --quiet .
	$(BIN)/clang-format -i $(CORE)

clean:
	rm -rf .venv build
