#!/usr/bin/env bash
# Builds the npm package, and leaves its tarball in target/npm. Run it through scripts/wasm.sh.
set -euo pipefail
cd "$(dirname "$0")/.."
folder=target/npm/package
rm -rf target/npm

scripts/module.sh bindings/npm "$folder" stockpile
cp bindings/npm/{node.js,README.md} "$folder"

cd "$folder"
rm .gitignore
npm pkg set name=stockpile 'files[]=node.js' 'sideEffects[0]=./node.js'
npm pkg set --json 'exports={".": {"types": "./stockpile.d.ts", "node": "./node.js", "default": "./stockpile.js"}, "./*": "./*"}'
npm pack --silent --pack-destination ..
