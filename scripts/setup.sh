#!/usr/bin/env bash
# Installs whatever is missing for the named jobs (site, package, wheel, test, format, lint, bench), and says what and why.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/tools.sh
. scripts/tools.sh

say() { printf 'setup: installing %s, %s\n' "$1" "$2" >&2; }

# debian WHY PACKAGE...
debian() {
  local why=$1 sudo=()
  shift
  if ! have apt-get; then
    printf 'setup: please install %s (as Debian names them), %s\n' "$*" "$why" >&2
    exit 1
  fi
  say "$*" "$why"
  [ "$(id -u)" = 0 ] || sudo=(sudo)
  "${sudo[@]}" apt-get update -qq
  "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

reports() { have "$1" && "$1" --version | grep -qwF "$2"; }

# crate COMMAND CRATE VERSION WHY [FLAG...]
crate() {
  reports "$1" "$3" && return
  say "$2 $3 in $TOOLS" "$4 (a few minutes, once)"
  # Most of the tools do little work, so a quick build matters more than a fast binary.
  CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL="${OPT_LEVEL:-0}" CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
    CARGO_TARGET_DIR="$TOOLS/build" cargo install --quiet --force --root "$TOOLS" --version "$3" "${@:5}" "$2"
}

# npm_tool PACKAGE VERSION WHY
npm_tool() {
  grep -qsF "\"version\": \"$2\"" "$TOOLS/node_modules/$1/package.json" && return
  say "$1 $2 in $TOOLS" "$3"
  npm install --silent --save-exact --prefix "$TOOLS" "$1@$2"
}

wasm_target() {
  have_wasm_target && return
  if [ "${STOCKPILE_WASM:-}" != debian ] && have rustup; then
    say "rustup's wasm32-unknown-unknown target" "to compile the page"
    rustup target add wasm32-unknown-unknown && return
  fi
  if ! { have wasm-ld-22 && dpkg -s rustc-web cargo-web rust-web-src >/dev/null 2>&1; }; then
    debian "to compile the page, as rustup's wasm target cannot be had" rustc-web cargo-web rust-web-src lld-22
  fi
}

# at_least NAME NEEDED FOUND
at_least() {
  [ "$(printf '%s\n' "$2" "$3" | sort -t . -k 1,1n -k 2,2n | head -n 1)" = "$2" ] && return
  printf 'setup: the pinned tools need %s %s or later, and this is %s. Put a newer one first on PATH.\n' "$@" >&2
  exit 1
}

node_tools() {
  have npm || debian "to run wasm-opt, the linter and the browser tests" nodejs npm
  at_least Node "$NODE_NEEDED" "$(node --version | tr -d v)"
}

node_packages() {
  node_tools
  [ tests/browser/node_modules/.package-lock.json -nt tests/browser/package-lock.json ] && return
  say "the packages in tests/browser/package.json" "to drive the browser and lint the scripts"
  npm ci --silent --prefix tests/browser
}

# A folder of its own keeps the packages out of the user's Python.
python_packages() {
  cmp -s scripts/requirements.txt "$TOOLS/python/requirements.txt" && return
  python3 -c 'import ensurepip' 2>/dev/null || debian "to run OpenSpiel, HiGHS and the Python linters" python3-venv
  at_least Python "$PYTHON_NEEDED" "$(python3 --version | cut -d ' ' -f 2)"
  say "scripts/requirements.txt in $TOOLS" "to build, lint and test the Python package, load .efg files and compare with HiGHS"
  python3 -m venv "$TOOLS/python"
  "$TOOLS/python/bin/pip" install --quiet --disable-pip-version-check --requirement scripts/requirements.txt
  cp scripts/requirements.txt "$TOOLS/python/"
}

chromium_browser() {
  [ -n "${CHROMIUM:-}" ] || have chromium || have chromium-browser || have google-chrome ||
    debian "to run the page in a real browser" chromium fonts-dejavu-core
}

for_site() {
  have cc || debian "to link Rust programs" build-essential
  node_tools
  wasm_target
  crate trunk trunk "$TRUNK_PIN" "to bundle the page" --locked
  OPT_LEVEL=1 crate wasm-bindgen wasm-bindgen-cli "$WASM_BINDGEN_PIN" "to join wasm to JavaScript"
  npm_tool binaryen "$BINARYEN_PIN" "to shrink the wasm"
  # Trunk builds offline. The Debian route needs the standard library's crates too.
  scripts/wasm.sh cargo fetch --quiet --locked
}

for_package() {
  crate wasm-pack wasm-pack "$WASM_PACK_PIN" "to build the npm package" --locked
}

for_wheel() {
  have cc || debian "to link Rust programs" build-essential
  python_packages
}

for_test() {
  node_packages
  python_packages
  chromium_browser
  [ -n "${FIREFOX:-}" ] || have firefox-esr || have firefox || debian "to run the main flow in a second browser" firefox-esr
  { have pdflatex && have pdftotext && kpsewhich tikz.sty booktabs.sty >/dev/null; } ||
    debian "to compile the LaTeX exports" texlive-latex-base texlive-latex-recommended texlive-pictures poppler-utils
  have git || debian "to install the command from a git URL" git
}

for_bench() {
  for_package
  node_packages
  python_packages
  chromium_browser
}

# rust_component NAME COMMAND DEBIAN_PACKAGE WHY
rust_component() {
  cargo "$2" --version >/dev/null 2>&1 && return
  if have rustup; then
    say "$1" "$4"
    rustup component add "$1"
  else
    debian "$4" "$3"
  fi
}

for_format() {
  rust_component rustfmt fmt rustfmt-web "to lay out the Rust code"
  crate yew-fmt yew-fmt "$YEW_FMT_PIN" "to lay out html! as rustfmt does the rest" --locked
}

for_lint() {
  node_packages
  python_packages
  have shellcheck || debian "to lint the shell scripts" shellcheck
  rust_component clippy clippy rust-web-clippy "to lint the Rust code"
}

for job in "$@"; do "for_$job"; done
