#!/usr/bin/env bash
# Builds the npm package, and leaves its tarball in target/npm. Run it through scripts/wasm.sh.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=$PWD/target/npm/package
rm -rf target/npm

wasm-pack --quiet build www/package --mode force --no-opt --profile web --target web --out-dir "$folder" --out-name stockpile -- --locked
wasm-opt -Os --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext --enable-reference-types --enable-multivalue \
  --output "$folder/stockpile_bg.wasm" "$folder/stockpile_bg.wasm"
cp www/package/{node.js,README.md} "$folder"

cd "$folder"
rm .gitignore
npm pkg set name=stockpile 'files[]=node.js' 'sideEffects[0]=./node.js'
npm pkg set --json 'exports={".": {"types": "./stockpile.d.ts", "node": "./node.js", "default": "./stockpile.js"}, "./*": "./*"}'
npm pack --silent --pack-destination ..
