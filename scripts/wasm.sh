#!/usr/bin/env bash
# Runs a command with the pinned tools and a compiler that can build wasm.
set -euo pipefail
# shellcheck source=scripts/tools.sh
. "$(dirname "$0")/tools.sh"
use_wasm_toolchain
# Trunk reads this variable as a flag and accepts only true or false.
[ -z "${NO_COLOR:-}" ] || export NO_COLOR=true
exec "$@"
