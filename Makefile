BROWSER_BIN := tests/browser/node_modules/.bin

.PHONY: serve dist test lint

serve:
	@scripts/setup.sh site
	scripts/wasm.sh trunk serve --release

dist:
	@scripts/setup.sh site
	scripts/wasm.sh trunk build --release --locked

test: dist
	@scripts/setup.sh test
	cargo test --locked
	node --test --test-concurrency=1 --test-reporter=spec tests/browser/*.test.js

lint:
	@scripts/setup.sh site lint
	cargo fmt --all --check
	cargo clippy --locked --workspace --all-targets -- -D warnings
	shellcheck -x scripts/*.sh .ci/run
	$(BROWSER_BIN)/eslint --config tests/browser/eslint.config.js .
