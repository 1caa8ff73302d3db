NODE_BIN := tests/browser/node_modules/.bin
# Runs a command with the pinned tools on PATH, and their Python as $PYTHON.
WITH_TOOLS := bash -c '. scripts/tools.sh && exec "$$@"' --
NODE_TEST := node --test --test-reporter=spec

# Cargo cannot join the job server of make, and would warn of that.
unexport MAKEFLAGS MFLAGS
BOTH := $(MAKE) --no-print-directory --jobs 2
RUST_TESTS := cargo test --locked --package stockpile --package stockpile-exercises --package stockpile-jobs --package stockpile-www

.PHONY: serve dist package wheel test format lint bench record pictures build-dist build-package build-wheel build-tests

serve:
	@scripts/setup.sh serve
	@echo "Building the page: about 3 minutes the first time, and seconds after an edit. Then open http://localhost:8080"
	scripts/wasm.sh trunk serve

dist package wheel:
	@scripts/setup.sh $@
	@$(MAKE) --no-print-directory build-$@

build-dist:
	@echo "Building the small, fully optimised site in dist/: about 5 minutes the first time"
	scripts/wasm.sh trunk build --release --locked

build-package:
	@echo "Building the npm package in target/npm: about 3 minutes the first time"
	scripts/wasm.sh scripts/package.sh

build-wheel:
	@echo "Building the wheel in target/wheels: about 2 minutes the first time"
	rm -rf target/wheels
	$(WITH_TOOLS) maturin build --quiet --locked --out target/wheels

build-tests:
	$(RUST_TESTS) --no-run

# Linking a wasm module takes one core, so two builds run at a time.
test:
	@scripts/setup.sh test dist package wheel
	@$(BOTH) build-dist build-package build-tests build-wheel
	$(RUST_TESTS)
	$(NODE_TEST) --test-concurrency=2 tests/browser/*.test.js
	$(WITH_TOOLS) $(NODE_TEST) --test-concurrency=2 tests/outside/*.test.js

format:
	@scripts/setup.sh format
	$(WITH_TOOLS) env RUSTFMT=yew-fmt cargo fmt --all

# The package comes first, as the scripts that use it are checked against its types.
lint: package
	@scripts/setup.sh lint
	$(WITH_TOOLS) env RUSTFMT=yew-fmt cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	shellcheck -x scripts/*.sh .ci/run
	$(NODE_BIN)/eslint --config tests/browser/eslint.config.js .
	$(NODE_BIN)/tsc --project scripts/tsconfig.json
	$(NODE_BIN)/tsc --project www/tsconfig.json
	$(WITH_TOOLS) ruff check --no-cache benches bindings scripts tests
	$(WITH_TOOLS) mypy --strict --cache-dir target/mypy benches scripts bindings/python/stockpile
	scripts/public-api.sh tests/data/releases/*/api.txt

bench: dist
	@scripts/setup.sh bench
	cargo build --locked --release --package stockpile --bin stockpile --package stockpile-bench --example measure
	scripts/wasm.sh scripts/module.sh benches target/bench stockpile_bench
	$(WITH_TOOLS) node benches/run.js $(ONLY)

# Stores what this commit gives through each door, for every later one to be held to.
record: package wheel
	@scripts/setup.sh checks
	$(WITH_TOOLS) node tests/outside/releases/record.js $$(git rev-parse --short=7 HEAD)

pictures: dist
	@scripts/setup.sh bench
	node scripts/pictures.mjs
