#!/usr/bin/env bash
# module.sh CRATE FOLDER NAME: builds a crate as a wasm module, optimised as the page's solver is. Run it through scripts/wasm.sh.
set -euo pipefail
cd "$(dirname "$0")/.."
wasm="$2/$3_bg.wasm"
read -ra flags < <(sed -n 's/.*data-wasm-opt-params="\(.*\)"/\1/p' index.html | tail -n 1)

wasm-pack --quiet build "$1" --mode force --no-opt --profile worker --target web --out-dir "$PWD/$2" --out-name "$3" -- --locked
wasm-opt -Os "${flags[@]}" --output "$wasm" "$wasm"
