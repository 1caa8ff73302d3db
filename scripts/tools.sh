# shellcheck shell=bash
# Sourced by the other scripts: the tools' versions, where they live, and how wasm is built here.

# wasm-bindgen must be the version in Cargo.lock, and Binaryen the one in Trunk.toml. A later Trunk will do.
export TRUNK_PIN=0.21.14
export WASM_BINDGEN_PIN=0.2.129
export BINARYEN_PIN=132
export WASM_PACK_PIN=0.14.0
export YEW_FMT_PIN=0.6.3

export TOOLS="${STOCKPILE_TOOLS:-${XDG_CACHE_HOME:-$HOME/.cache}/stockpile}"
export PATH="$TOOLS/bin:$TOOLS/node_modules/.bin:$TOOLS/python/bin:$PATH"
export PYTHON="$TOOLS/python/bin/python"

have() { command -v "$1" >/dev/null 2>&1; }

# STOCKPILE_WASM=debian forces the route through Debian's compiler.
have_wasm_target() {
  [ "${STOCKPILE_WASM:-}" != debian ] && have rustc && [ -d "$(rustc --print sysroot)/lib/rustlib/wasm32-unknown-unknown" ]
}

# Without a prebuilt wasm target, Debian's compiler builds the standard library from its source.
use_wasm_toolchain() {
  have_wasm_target && return
  mkdir -p "$TOOLS/debian"
  ln -sf /usr/bin/{cargo,rustc} "$TOOLS/debian/"
  export PATH="$TOOLS/debian:$PATH" RUSTC_BOOTSTRAP=1 CARGO_UNSTABLE_BUILD_STD=std,panic_abort
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22 CARGO_TARGET_DIR="$PWD/target/debian"
}
