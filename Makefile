# Every target sets up what it needs in .venv. Needs Python 3.11+ and a C++20 compiler.
PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip --disable-pip-version-check --quiet
INSTALL := $(PIP) install --constraint constraints.txt
TOOLS := "scikit-build-core>=1.2" "nanobind>=3.1,<4" cmake ninja "numpy>=1.26"
WERROR ?= OFF
UNITY ?= OFF
WORKERS := --numprocesses auto --maxprocesses 4 --dist loadgroup
export PATH := $(PATH):$(CURDIR)/$(BIN)
CORE := $(shell find core -name '*.[ch]pp')
SOURCES := $(shell find src -name '*.py' -o -name '*.pyi')

.PHONY: build demo test docs lint format sanitize races oldest newest constraints fuzz benchmark packages clean

build: .venv/built-$(WERROR)

.venv/tools: pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(INSTALL) --no-compile $(TOOLS)
	touch $@

.venv/built-$(WERROR): .venv/tools CMakeLists.txt $(CORE)
	rm -f .venv/built-*
	$(INSTALL) --no-build-isolation --editable . \
		--config-settings build-dir=build/release \
		--config-settings cmake.define.LEANCUT_WERROR=$(WERROR) \
		--config-settings cmake.define.LEANCUT_UNITY=$(UNITY)
	touch $@

# Installs one of pyproject.toml's extras, without building the package again.
.venv/extra-%: .venv/tools
	$(BIN)/python -c "import tomllib; print(*tomllib.load(open('pyproject.toml', 'rb')) \
		['project']['optional-dependencies']['$*'], sep='\n')" > $@.txt
	$(INSTALL) --no-compile --requirement $@.txt
	touch $@

demo: build
	$(BIN)/leancut worst examples/backbone.graphml -j 2
	$(BIN)/leancut tree examples/backbone.graphml -k 4
	$(BIN)/leancut report examples/backbone.graphml -k 4 -o build/report.html
	$(BIN)/python examples/road_map.py build/road_map.gr
	$(BIN)/leancut tree build/road_map.gr -k 6

test: build .venv/extra-dev
	$(BIN)/python -m pytest -q $(WORKERS)

# Always from scratch, since Sphinx warns only of the pages that it reads again.
docs: build .venv/extra-docs
	rm -rf build/docs docs/reference/generated
	$(BIN)/python -m sphinx --quiet --fail-on-warning docs build/docs
	@echo "Open build/docs/index.html"

lint: build .venv/extra-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/clang-format --dry-run --Werror $(CORE)

format: .venv/extra-dev
	$(BIN)/ruff check --fix-only --quiet .
	$(BIN)/ruff format --quiet .
	$(BIN)/clang-format -i $(CORE)

build/sanitize/site: SANITIZERS := address,undefined
build/races/site: SANITIZERS := thread
build/sanitize/site build/races/site: .venv/tools CMakeLists.txt $(CORE) $(SOURCES)
	rm -rf $@
	$(PIP) install --no-build-isolation --no-deps --no-compile --target $@ . \
		--config-settings build-dir=$(@D) \
		--config-settings cmake.define.LEANCUT_SANITIZE=$(SANITIZERS) \
		--config-settings cmake.define.LEANCUT_UNITY=ON

# The kernels' tests on that second build. -S keeps the editable install from hiding it.
sanitize: .venv/extra-dev build/sanitize/site
	LD_PRELOAD="$$($(CXX) -print-file-name=libasan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
	ASAN_OPTIONS=detect_leaks=0 \
	PYTHONPATH="build/sanitize/site:$$(echo .venv/lib/python*/site-packages)" \
		$(BIN)/python -S -m pytest -q --capture=sys \
		tests/core tests/subjects tests/input/text tests/output \
		--ignore tests/core/test_threads.py --ignore-glob "*/test_verify*"

# The threads' tests on a third build. Its sanitizer needs addresses that are not randomised.
races: .venv/extra-dev build/races/site
	PYTHONPATH="build/races/site:$$(echo .venv/lib/python*/site-packages)" \
	TSAN_OPTIONS=halt_on_error=1 OPENBLAS_NUM_THREADS=1 setarch --addr-no-randomize env \
	LD_PRELOAD="$$($(CXX) -print-file-name=libtsan.so) $$($(CXX) -print-file-name=libstdc++.so)" \
		$(BIN)/python -S -m pytest -q --capture=sys tests/core/test_threads.py

# A fresh environment, with NumPy and the extras at the lower bounds that pyproject.toml states or
# at their latest releases. It runs the tests that use them, on a copy of the editable install.
oldest: RELATION := ==
newest: RELATION := >=
oldest newest: build
	$(PYTHON) -m venv --clear --without-pip build/$@
	$(BIN)/python -c "import tomllib; project = tomllib.load(open('pyproject.toml', 'rb'))['project']; \
		extras = [needs for name, needs in project['optional-dependencies'].items() \
			if name not in ('all', 'benchmark', 'dev', 'docs')]; \
		print(*sum(extras, project['dependencies']), sep='\n')" | sed 's/>=/$(RELATION)/' > build/$@.txt
	$(PIP) --python build/$@ install --no-compile --requirement build/$@.txt \
		igraph openpyxl pytest pytest-xdist rustworkx
	cp -R .venv/lib/python*/site-packages/*leancut* build/$@/lib/python*/site-packages
	build/$@/bin/python -m pytest -q $(WORKERS) -p no:cacheprovider \
		-W "ignore:Running on a single-machine" \
		tests/graph/test_library_types.py tests/graph/test_layers.py \
		tests/input tests/subjects/repair tests/networkx tests/output

# Pins the latest release of all that .venv may hold, for every platform and Python from 3.11 on.
constraints:
	$(PYTHON) -m venv build/uv
	build/uv/bin/python -m pip --disable-pip-version-check --quiet install --upgrade uv
	printf '%s\n' $(TOOLS) build | build/uv/bin/uv pip compile - pyproject.toml --all-extras \
		--universal --python-version 3.11 --upgrade --no-annotate --quiet \
		--custom-compile-command "make constraints" --output-file constraints.txt

fuzz: build
	$(BIN)/python tests/input/fuzz.py 300

benchmark: build .venv/extra-benchmark
	$(BIN)/python benchmarks/run.py $(ARGS)

packages: .venv/tools
	rm -rf dist build/trial
	$(INSTALL) build
	$(BIN)/python -m build
	$(PYTHON) -m venv build/trial
	build/trial/bin/python -m pip --quiet install "$$(echo dist/*.whl)[networkx]"
	build/trial/bin/python tests/smoke.py

clean:
	rm -rf .venv build dist
