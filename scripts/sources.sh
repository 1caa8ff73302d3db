# shellcheck shell=bash
# Sourced by setup.sh: the places that a tool can come from. Each `from_*` fails, in seconds, where it has nothing to offer.
# It keeps to Bash 3.2, which is what macOS has.

say() { printf 'setup: %s\n' "$*" >&2; }

stop() {
  say "$@"
  exit 1
}

# The first number in what COMMAND --version prints, or nothing.
version_of() { "$1" --version 2>/dev/null | grep -oE '[ v][0-9]+(\.[0-9]+)*' | head -n 1 | tr -d ' v' || true; }

# is_at_least FOUND NEEDED
is_at_least() { [ -n "$1" ] && [ "$(printf '%s\n' "$1" "$2" | sort -t . -k 1,1n -k 2,2n -k 3,3n | head -n 1)" = "$2" ]; }

# has_version COMMAND NEEDED
has_version() { is_at_least "$(version_of "$1")" "$2"; }

# as_root COMMAND...
as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif have sudo; then
    say "this needs root, so it runs: sudo $*"
    sudo "$@"
  else
    stop "this needs root, and there is no sudo. Have this run, and then try again: $*"
  fi
}

# apt_version PACKAGE: the version that apt would install, or nothing.
apt_version() { LC_ALL=C apt-cache policy "$1" 2>/dev/null | sed -nE 's/^ *Candidate: ([0-9]+:)?([0-9][0-9.]*).*/\2/p'; }

refresh_apt() {
  [ -n "${APT_IS_FRESH:-}" ] || as_root apt-get -qq -o Acquire::Retries=0 -o Acquire::http::Timeout=10 update || true
  APT_IS_FRESH=yes
}

# from_apt LEAST PACKAGE...: installs nothing unless apt has them all, and the first in the version LEAST or later.
from_apt() {
  local least=$1 package
  shift
  have apt-get || return
  # A new machine has no lists yet. With lists, a refusal needs no root.
  apt-cache show hello >/dev/null 2>&1 || refresh_apt
  is_at_least "$(apt_version "$1")" "$least" || return
  for package in "$@"; do [ -n "$(apt_version "$package")" ] || return; done
  say "installing $* with apt-get (under a minute)"
  refresh_apt
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@" >/dev/null
}

# from_brew FORMULA
from_brew() {
  have brew || return
  say "installing $1 with Homebrew (about a minute)"
  brew install --quiet "$1"
}

# from_conda SPECIFICATION COMMAND...: gives the package an environment of its own, and links its commands.
from_conda() {
  local specification=$1 prefix="$TOOLS/conda/$2" conda name
  shift
  for conda in micromamba mamba conda ""; do have "$conda" && break; done
  [ -n "$conda" ] || return
  say "asking $conda for $specification from conda-forge (seconds)"
  rm -rf "$prefix"
  CONDA_REMOTE_MAX_RETRIES=1 "$conda" create --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge "$specification" >/dev/null 2>&1 || return
  for name in "$@"; do ln -sf "$prefix/bin/$name" "$TOOLS/bin/"; done
}

# This machine, as releases of Rust programs name it. Linux takes the static build, which runs on any distribution.
rust_platform() {
  local processor
  processor=$(uname -m | sed s/arm64/aarch64/)
  if [ "$(uname -s)" = Darwin ]; then echo "$processor-apple-darwin"; else echo "$processor-unknown-linux-musl"; fi
}

# download URL FILE
download() {
  local status=0
  [ -z "${RELEASES_ARE_OUT_OF_REACH:-}" ] || return
  curl --fail --silent --location --connect-timeout 5 --speed-limit 1000 --speed-time 5 --output "$2" "$1" || status=$?
  # 22 is an answer, such as 404. After anything else the next tool would only wait again.
  [ "$status" = 0 ] || [ "$status" = 22 ] || RELEASES_ARE_OUT_OF_REACH=yes
  return "$status"
}

# The first SHA-256 in the text that it is given.
first_sha256() { grep -oE '[0-9a-f]{64}' | head -n 1; }

# sha256_of FILE. macOS has only the second of these programs.
sha256_of() { if have sha256sum; then sha256sum "$1"; else shasum -a 256 "$1"; fi | first_sha256; }

# matches_checksum URL FILE: whether FILE has the checksum that is published beside URL, under either of the usual names.
matches_checksum() {
  local published
  download "$1.sha256" "$2.sum" || download "$1.sha256sum" "$2.sum" || return
  published=$(first_sha256 <"$2.sum")
  [ -n "$published" ] && [ "$published" = "$(sha256_of "$2")" ]
}

# from_release COMMAND PATH: takes COMMAND from the archive that its makers publish on GitHub, at PATH.
# Nothing is unpacked or run before it has matched their checksum.
from_release() {
  local folder="$TOOLS/releases/$1" url="${STOCKPILE_RELEASES:-https://github.com}/$2" program
  have curl && [ -z "${RELEASES_ARE_OUT_OF_REACH:-}" ] || return
  say "downloading $url (seconds)"
  rm -rf "$folder"
  mkdir -p "$folder"
  if ! download "$url" "$folder/archive"; then
    say "that download cannot be had here"
  elif ! matches_checksum "$url" "$folder/archive"; then
    say "that download does not match a published checksum, so it is not used"
  else
    tar -xzf "$folder/archive" -C "$folder"
    rm "$folder/archive"
    program=$(find "$folder" -type f -name "$1" | head -n 1)
    [ -n "$program" ] && "$program" --version >/dev/null 2>&1 && ln -sf "$program" "$TOOLS/bin/" && return
    say "that download does not run here"
  fi
  rm -rf "$folder"
  return 1
}

# from_npm PACKAGE@VERSION
from_npm() {
  say "installing $1 with npm (seconds)"
  npm install --silent --save-exact --prefix "$TOOLS" "$1"
}

# from_source COMMAND CRATE VERSION TIME [FLAG...]: the last resort.
from_source() {
  say "compiling $2 $3, as no prebuilt one can be had ($4, once)"
  # These tools do little work, so a quick build matters more than a fast binary.
  CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 CARGO_TARGET_DIR="$TOOLS/build" \
    cargo install --quiet --force --locked --root "$TOOLS" --version "$3" --bin "$1" "${@:5}" "$2"
}
