NODE_BIN := tests/browser/node_modules/.bin
# Runs a command with the pinned tools on PATH, and their Python as $PYTHON.
WITH_TOOLS := bash -c '. scripts/tools.sh && exec "$$@"' --
NODE_TEST := node --test --test-reporter=spec --test-concurrency=2
RUST_TESTS := cargo test --locked --package stockpile --package stockpile-exercises --package stockpile-jobs --package stockpile-solver --package stockpile-www

# Cargo cannot join the job server of make, and would warn of that.
unexport MAKEFLAGS MFLAGS
# Linking a wasm module takes one core, so two builds run at a time.
BOTH := $(MAKE) --no-print-directory --keep-going --jobs 2

# What is built, and from what. Folders are listed too, so that a deleted file counts as a change.
QUICK_SITE := target/site/index.html
SITE := dist/index.html
PACKAGE := target/npm/built
WHEEL := target/wheels/built
files_in = $(shell find $(1) -name __pycache__ -prune -o ! -name '*.so' -print)
LIBRARY := Cargo.toml Cargo.lock $(call files_in,src)
PAGE := $(LIBRARY) index.html Trunk.toml docs/glossary.md scripts/finish-site.mjs $(call files_in,www)

.PHONY: serve dist package wheel test test-release lint format bench record pictures
.PHONY: quick-builds rust-test-build rust-tests browser-tests release-builds optimised-site-tests outside-tests
.PHONY: rustfmt clippy shellcheck eslint tsc ruff mypy public-api

serve:
	@scripts/setup.sh serve
	@echo "Building the page: about 3 minutes the first time, and seconds after an edit. Then open http://localhost:8080"
	scripts/wasm.sh trunk serve --dist target/serve

dist: $(SITE)
package: $(PACKAGE)
wheel: $(WHEEL)

$(QUICK_SITE): $(PAGE)
	@scripts/setup.sh serve
	scripts/wasm.sh trunk build --locked --dist $(@D)

$(SITE): $(PAGE)
	@scripts/setup.sh dist
	@echo "Building the small, fully optimised site in dist/: about 5 minutes the first time"
	scripts/wasm.sh trunk build --release --locked

$(PACKAGE): $(LIBRARY) index.html scripts/package.sh scripts/module.sh $(call files_in,bindings/npm)
	@scripts/setup.sh package
	@echo "Building the npm package in target/npm: about 3 minutes the first time"
	scripts/wasm.sh scripts/package.sh
	@touch $@

$(WHEEL): $(LIBRARY) pyproject.toml docs/python.md $(call files_in,bindings/python)
	@scripts/setup.sh wheel
	@echo "Building the wheel in target/wheels: about 2 minutes the first time"
	rm -rf $(@D)
	$(WITH_TOOLS) maturin build --quiet --locked --out $(@D)
	@touch $@

# The Rust and browser tests, on builds that are quick to make.
test:
	@scripts/setup.sh test
	@scripts/stages.sh quick-builds rust-tests browser-tests

quick-builds:
	@$(BOTH) $(QUICK_SITE) rust-test-build

rust-test-build:
	$(RUST_TESTS) --no-run

rust-tests:
	$(RUST_TESTS) --no-fail-fast

browser-tests: $(QUICK_SITE)
	STOCKPILE_DIST=$(dir $(QUICK_SITE)) $(NODE_TEST) tests/browser/$(or $(ONLY),*).test.js

# The tests that need the optimised site, the packages, LaTeX or Firefox.
test-release:
	@scripts/setup.sh release dist
	@scripts/stages.sh release-builds optimised-site-tests outside-tests

release-builds:
	@$(BOTH) $(SITE) $(PACKAGE) $(WHEEL) rust-test-build

optimised-site-tests: $(SITE)
	$(NODE_TEST) tests/browser/optimised/$(or $(ONLY),*).test.js

outside-tests: $(PACKAGE) $(WHEEL)
	$(WITH_TOOLS) $(NODE_TEST) tests/outside/$(or $(ONLY),*).test.js

format:
	@scripts/setup.sh format
	$(WITH_TOOLS) env RUSTFMT=yew-fmt cargo fmt --all

lint:
	@scripts/setup.sh lint
	@scripts/stages.sh rustfmt clippy shellcheck eslint tsc ruff mypy public-api

rustfmt:
	$(WITH_TOOLS) env RUSTFMT=yew-fmt cargo fmt --all --check

clippy:
	cargo clippy --locked --workspace --all-targets -- -D warnings

shellcheck:
	shellcheck -x scripts/*.sh .ci/run

eslint:
	$(NODE_BIN)/eslint --config tests/browser/eslint.config.js .

# The scripts that use the package are checked against its types.
tsc: $(PACKAGE)
	$(NODE_BIN)/tsc --project scripts/tsconfig.json
	$(NODE_BIN)/tsc --project www/tsconfig.json

ruff:
	$(WITH_TOOLS) ruff check --no-cache benches bindings scripts tests

mypy:
	$(WITH_TOOLS) mypy --strict --cache-dir target/mypy benches scripts bindings/python/stockpile

public-api:
	scripts/public-api.sh tests/data/releases/*/api.txt

bench: $(SITE)
	@scripts/setup.sh bench
	cargo build --locked --release --package stockpile --bin stockpile --package stockpile-bench --example measure
	scripts/wasm.sh scripts/module.sh benches target/bench stockpile_bench
	$(WITH_TOOLS) node benches/run.js $(ONLY)

# Stores what this commit gives through each door, for every later one to be held to.
record: $(PACKAGE) $(WHEEL)
	@scripts/setup.sh checks
	$(WITH_TOOLS) node tests/outside/releases/record.js $$(git rev-parse --short=7 HEAD)

pictures: $(SITE)
	@scripts/setup.sh bench
	node scripts/pictures.mjs
