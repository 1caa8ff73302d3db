#!/usr/bin/env bash
# public-api.sh [RELEASED...]: prints the crate's public API, or fails if it lacks a line of a listing RELEASED.
set -euo pipefail
cd "$(dirname "$0")/.."

# Only rustdoc's JSON is unstable here. A folder of its own keeps that setting from rebuilding anything else.
RUSTC_BOOTSTRAP=1 cargo rustdoc --quiet --locked --lib --target-dir target/api -- -Z unstable-options --output-format json
python3 scripts/public_api.py target/api/doc/stockpile.json "$@"
