#!/usr/bin/env bash
# setup.sh JOB...: installs what the jobs lack, and says what, why and how long. The jobs are the `for_*` at the end.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/tools.sh
. scripts/tools.sh
# shellcheck source=scripts/sources.sh
. scripts/sources.sh

RUST_NEEDED=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
NODE_FOR_BUILDS=18.17
NODE_FOR_TESTS=20.19
PYTHON_FOR_WHEELS=3.10
PYTHON_FOR_TESTS=3.11
GET_RUSTUP="Install Rust with rustup, from https://rustup.rs, open a new terminal, and try again."

# lacking NAME COMMAND NEEDED
lacking() {
  local found
  found=$(version_of "$2")
  echo "this needs $1 $3 or later, and ${found:+found }${found:-there is none}."
}

debian_rust() { from_apt "$RUST_NEEDED" rustc-web cargo-web rust-web-src lld-22; }

# A Rust from Homebrew or a distribution can stand ahead of rustup's on PATH. It gets nothing that rustup adds or updates.
is_rustup_hidden() {
  have rustup && have rustc && [ "$(rustup which rustc 2>/dev/null)" != "$(rustc --print sysroot)/bin/rustc" ]
}

# stop_if_rustup_is_hidden LACK
stop_if_rustup_is_hidden() {
  is_rustup_hidden || return 0
  stop "$1 The Rust at $(command -v rustc) comes before rustup's on PATH. Put rustup's first, or remove the other (\`brew unlink rust\`), and try again."
}

need_rust() {
  has_version rustc "$RUST_NEEDED" && have cargo && return
  local lack
  lack=$(lacking Rust rustc "$RUST_NEEDED")
  stop_if_rustup_is_hidden "$lack"
  if have rustup; then stop "$lack Run \`rustup default stable && rustup update stable\`, and try again."; fi
  if have rustc || ! debian_rust; then stop "$lack $GET_RUSTUP"; fi
}

need_linker() {
  # macOS has a `cc` that only offers to install the real one.
  if [ "$(uname -s)" = Darwin ]; then
    xcode-select --print-path >/dev/null 2>&1 || stop "Rust needs Apple's linker. Run \`xcode-select --install\`, and try again."
  else
    have cc || from_apt 0 build-essential || stop "Rust needs a linker. Install gcc or clang, and try again."
  fi
}

need_wasm_target() {
  have_wasm_target && return
  if [ "${STOCKPILE_WASM:-}" != debian ] && have rustup; then
    say "adding rustup's wasm32-unknown-unknown target, to compile the page (seconds)"
    RUSTUP_MAX_RETRIES=0 RUSTUP_DOWNLOAD_TIMEOUT=15 rustup target add wasm32-unknown-unknown && have_wasm_target && return
  fi
  have wasm-ld-22 && dpkg -s rustc-web cargo-web rust-web-src >/dev/null 2>&1 && return
  debian_rust && return
  stop_if_rustup_is_hidden "the page needs Rust's wasm target."
  if have rustup; then stop "the page needs Rust's wasm target. Run \`rustup target add wasm32-unknown-unknown\` with a network, and try again."; fi
  stop "the page needs Rust's wasm target, which this Rust lacks. $GET_RUSTUP"
}

# need_node VERSION. A Node that is there but too old is the user's to keep, so a newer one goes among the tools or nowhere.
need_node() {
  has_version node "$1" && return
  local lack
  lack=$(lacking Node node "$1")
  { ! have node && { from_apt "$1" nodejs || from_brew node; }; } || from_conda "nodejs>=$1" node npm npx ||
    stop "$lack Install it from https://nodejs.org, and try again."
  hash -r
}

need_npm() { have npm || from_apt 0 npm || stop "this needs npm. Install it from https://nodejs.org, and try again."; }

# need_python VERSION
need_python() {
  has_version python3 "$1" || { ! have python3 && from_apt "$1" python3; } ||
    stop "$(lacking Python python3 "$1") Install it from https://www.python.org, put it first on PATH, and try again."
  python3 -c 'import ensurepip' 2>/dev/null || from_apt 0 python3-venv || stop "this needs Python's venv module. Install it, and try again."
}

# need_programs WHAT APT_PACKAGE...
need_programs() { from_apt 0 "${@:2}" || stop "this needs $1. Install that, and try again."; }

need_trunk() {
  has_version trunk "$TRUNK_PIN" && return
  say "Trunk bundles the page."
  from_release trunk "trunk-rs/trunk/releases/download/v$TRUNK_PIN/trunk-$(rust_platform).tar.gz" ||
    from_conda "trunk>=$TRUNK_PIN" trunk || from_brew trunk ||
    # GCC 16 rejects the AVX-512 code of the libdeflate in Trunk's lock file. These are its own switches to leave that out.
    CFLAGS="${CFLAGS:-} -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_AVX512VNNI -DLIBDEFLATE_ASSEMBLER_DOES_NOT_SUPPORT_VPCLMULQDQ" \
      from_source trunk trunk "$TRUNK_PIN" "about 4 minutes"
}

need_wasm_bindgen() {
  [ "$(version_of wasm-bindgen)" = "$WASM_BINDGEN_PIN" ] && return
  say "wasm-bindgen joins wasm to JavaScript."
  from_release wasm-bindgen "wasm-bindgen/wasm-bindgen/releases/download/$WASM_BINDGEN_PIN/wasm-bindgen-$WASM_BINDGEN_PIN-$(rust_platform).tar.gz" ||
    # Its default features are only TLS, for its test runner.
    from_source wasm-bindgen wasm-bindgen-cli "$WASM_BINDGEN_PIN" "about a minute" --no-default-features
}

need_wasm_opt() {
  [ "$(version_of wasm-opt)" = "$BINARYEN_PIN" ] && return
  say "Binaryen's wasm-opt shrinks the wasm."
  local platform
  platform=$(uname -m)-$(uname -s | sed 's/Darwin/macos/; s/Linux/linux/')
  from_release wasm-opt "WebAssembly/binaryen/releases/download/version_$BINARYEN_PIN/binaryen-version_$BINARYEN_PIN-$platform.tar.gz" && return
  # One of another version must not hide npm's.
  rm -f "$TOOLS/bin/wasm-opt"
  need_npm
  from_npm "binaryen@$BINARYEN_PIN.0.0"
}

need_wasm_pack() {
  has_version wasm-pack "$WASM_PACK_PIN" && return
  say "wasm-pack builds the npm package."
  # Its makers' archives have no checksum to check.
  from_conda "wasm-pack>=$WASM_PACK_PIN" wasm-pack || from_brew wasm-pack ||
    from_source wasm-pack wasm-pack "$WASM_PACK_PIN" "about 2 minutes"
}

need_node_packages() {
  [ tests/browser/node_modules/.package-lock.json -nt tests/browser/package-lock.json ] && return
  need_npm
  say "installing tests/browser/package.json, to drive the browser and lint the scripts (seconds)"
  npm ci --silent --prefix tests/browser
}

# A folder of its own keeps the packages out of the user's Python.
pip_install() {
  python3 -m venv "$TOOLS/python"
  "$PYTHON" -m pip install --quiet --disable-pip-version-check --no-compile "$@"
}

need_python_packages() {
  cmp -s scripts/requirements.txt "$TOOLS/python/requirements.txt" && return
  say "installing scripts/requirements.txt in $TOOLS, to lint and test the Python package and to compare with OpenSpiel and HiGHS (under a minute)"
  pip_install --requirement scripts/requirements.txt
  cp scripts/requirements.txt "$TOOLS/python/"
}

need_chromium() {
  [ -n "${CHROMIUM:-}" ] || have chromium-headless-shell || have chromium || have chromium-browser || have google-chrome ||
    from_apt 0 chromium-headless-shell fonts-dejavu-core ||
    need_programs "Chromium or Chrome, on PATH or named by the variable CHROMIUM" chromium fonts-dejavu-core
}

# need_component NAME SUBCOMMAND APT_PACKAGE
need_component() {
  cargo "$2" --version >/dev/null 2>&1 && return
  if have rustup && ! is_rustup_hidden; then
    say "adding rustup's $1 (seconds)"
    rustup component add "$1"
  else
    need_programs "$1" "$3"
  fi
}

# Each job begins with what it may have to refuse, so that a refusal comes before any wait.

for_serve() {
  need_linker
  need_rust
  need_node "$NODE_FOR_BUILDS"
  need_wasm_target
  need_trunk
  need_wasm_bindgen
  # Trunk builds offline. The Debian route needs the standard library's crates too.
  scripts/wasm.sh cargo fetch --quiet --locked
}

for_dist() {
  for_serve
  need_wasm_opt
}

for_package() {
  need_linker
  need_rust
  need_node "$NODE_FOR_BUILDS"
  need_npm
  need_wasm_target
  need_wasm_bindgen
  need_wasm_opt
  need_wasm_pack
}

for_wheel() {
  need_linker
  need_rust
  need_python "$PYTHON_FOR_WHEELS"
  have maturin && [ "maturin==$(version_of maturin)" = "$(grep ^maturin scripts/requirements.txt)" ] && return
  say "installing maturin in $TOOLS, to build the wheel (seconds)"
  pip_install --constraint scripts/requirements.txt maturin
}

for_checks() {
  need_linker
  need_rust
  need_python "$PYTHON_FOR_TESTS"
  need_node "$NODE_FOR_TESTS"
  need_node_packages
  need_python_packages
}

for_test() {
  need_node "$NODE_FOR_TESTS"
  for_serve
  need_node_packages
  need_chromium
  have pdftotext || from_brew poppler || need_programs "Poppler's pdftotext" poppler-utils
  have git || need_programs git git
}

for_release() {
  for_checks
  for_test
  for_package
  for_wheel
  [ -n "${FIREFOX:-}" ] || have firefox-esr || have firefox || need_programs "Firefox, on PATH or named by the variable FIREFOX" firefox-esr
  { have pdflatex && kpsewhich tikz.sty booktabs.sty beamer.cls >/dev/null; } ||
    need_programs "pdflatex with TikZ, booktabs and Beamer" texlive-latex-base texlive-latex-recommended texlive-pictures
}

for_bench() {
  for_checks
  need_chromium
  for_package
}

for_format() {
  need_linker
  need_rust
  need_component rustfmt fmt rustfmt-web
  [ "$(version_of yew-fmt)" = "$YEW_FMT_PIN" ] && return
  say "yew-fmt lays out html! as rustfmt does the rest."
  from_source yew-fmt yew-fmt "$YEW_FMT_PIN" "under a minute"
}

for_lint() {
  for_checks
  have shellcheck || from_brew shellcheck || need_programs ShellCheck shellcheck
  need_component clippy clippy rust-web-clippy
  for_format
}

case $(uname -s) in
  MINGW* | MSYS* | CYGWIN*) stop "on Windows, run \`wsl --install\`, and then clone and build inside its Ubuntu. docs/building.md has the steps." ;;
esac
mkdir -p "$TOOLS/bin"
for job in "$@"; do "for_$job"; done
