# shellcheck shell=bash
# Finds or installs the tools that the other scripts need. Source it, then call the need_* functions.

readonly RUST_MINOR=95
readonly NODE_MAJOR=20
readonly TRUNK_VERSION=0.21.14
readonly WASM_BINDGEN_VERSION=0.2.130 # the same as in Cargo.toml
readonly WASM_SPLIT_VERSION=0.2.4
readonly GECKODRIVER_VERSION=0.36.0
readonly LEPTOSFMT_VERSION=0.1.33
readonly WASM_TARGET=wasm32-unknown-unknown
readonly TOOLS="${XDG_CACHE_HOME:-$HOME/.cache}/bimplus-team-console"

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit
readonly TARGET_DIR="${CARGO_TARGET_DIR:-$PWD/target}"
readonly SANDBOX="$TARGET_DIR/sandbox/team-sandbox"
# shellcheck disable=SC2034 # for scripts/build and scripts/run
readonly QUICK_SITE="$TARGET_DIR/quick-site"
PATH="$PATH:$HOME/.cargo/bin:/usr/sbin"

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'Error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" > /dev/null; }

apt_install() {
  has apt-get || fail "Install these with your package manager, then try again: $*"
  say "Installing $*"
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@" >&2
}

# need_program PROGRAM PACKAGE...
need_program() { has "$1" || apt_install "${@:2}"; }

has_version() { has "$1" && [[ "$("$1" --version 2> /dev/null)" == *" $2"* ]]; }

# need_crate PROGRAM CRATE VERSION [CARGO FLAGS...]
need_crate() {
  local program=$1 crate=$2 version=$3 root="$TOOLS/$2-$3"
  if has_version "$program" "$version"; then return; fi
  if [ ! -x "$root/bin/$program" ]; then
    say "Building $crate $version into $root (once, a few minutes)"
    # Unoptimised, these tools build in a third of the time and still run in seconds.
    CARGO_PROFILE_DEV_DEBUG=false cargo install --debug --root "$root" "${@:4}" "$crate@$version" >&2
  fi
  PATH="$root/bin:$PATH"
}

# Like need_crate, but takes conda-forge's build where micromamba can fetch one that runs.
# need_prebuilt PROGRAM VERSION [CARGO FLAGS...]
need_prebuilt() {
  local program=$1 version=$2 root="$TOOLS/$1-$2"
  if ! has_version "$program" "$version" && [ ! -x "$root/bin/$program" ] && has micromamba; then
    say "Fetching $program $version from conda-forge into $root"
    rm -rf "$root"
    if micromamba create --yes --quiet --prefix "$root/conda" --override-channels --channel conda-forge "$program=$version" >&2 &&
      has_version "$root/conda/bin/$program" "$version"; then
      # Only this program goes on the PATH, not those of the libraries that came with it.
      mkdir "$root/bin" && ln -s "$root/conda/bin/$program" "$root/bin/$program"
    fi
  fi
  need_crate "$program" "$program" "$version" "${@:3}"
}

rust_is_ready() {
  has rustc && [ "$(rustc -V | cut -d. -f2)" -ge $RUST_MINOR ] && [ -d "$(rustc --print target-libdir --target $WASM_TARGET)" ]
}

# Debian's compiler, with the wasm32 standard library built once from Debian's source package.
build_debian_toolchain() {
  local root=$1 host work tool
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22
  say "Building the $WASM_TARGET standard library into $root (once, about a minute)"
  host=$(/usr/bin/rustc -vV | sed -n 's/^host: //p')
  work=$(mktemp -d)
  /usr/bin/cargo init -q --lib --vcs none --name sysroot-seed "$work"
  # Bitcode lets link-time optimisation reach into std, as with the official target.
  (cd "$work" && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Cembed-bitcode=yes -Zforce-unstable-if-unmarked" \
    /usr/bin/cargo build --release --target $WASM_TARGET --target-dir target \
    -Zbuild-std=std,panic_abort,test -Zbuild-std-features=backtrace) >&2

  rm -rf "$root"
  mkdir -p "$root/bin" "$root/lib/rustlib/$WASM_TARGET/lib"
  ln -s "/usr/lib/rustlib/$host" "$root/lib/rustlib/$host"
  find "$work/target/$WASM_TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) \
    ! -name 'libsysroot_seed*' -exec cp {} "$root/lib/rustlib/$WASM_TARGET/lib/" \;
  rm -rf "$work"
  # Bash, because Debian's sh drops variables with a hyphen in their name, which Cargo sets for tests.
  for tool in rustc rustdoc; do
    printf '#!/bin/bash\nexec /usr/bin/%s --sysroot "%s" "$@"\n' "$tool" "$root" > "$root/bin/$tool"
  done
  printf '#!/bin/bash\nSYSROOT="%s" exec /usr/bin/cargo-clippy "$@"\n' "$root" > "$root/bin/cargo-clippy"
  chmod +x "$root"/bin/*
  for tool in cargo cargo-fmt rustfmt; do ln -s "/usr/bin/$tool" "$root/bin/$tool"; done
  ln -s /usr/bin/lld-22 "$root/bin/rust-lld"
  /usr/bin/rustc -V > "$root/built-for"
}

need_rust() {
  local fallback="$TOOLS/debian-rust"
  need_program cc build-essential
  if rust_is_ready; then return; fi
  if [ ! -x /usr/bin/rustc ] || [ "$(cat "$fallback/built-for" 2> /dev/null)" != "$(/usr/bin/rustc -V)" ]; then
    say "Adding the $WASM_TARGET target with rustup"
    if has rustup && rustup target add $WASM_TARGET >&2 && rust_is_ready; then return; fi
    say "rustup cannot provide Rust 1.$RUST_MINOR with that target; using Debian's packages"
    has apt-get || fail "Install Rust 1.$RUST_MINOR or newer and the $WASM_TARGET target: https://rustup.rs"
    build_debian_toolchain "$fallback"
  fi
  PATH="$fallback/bin:$PATH"
  rust_is_ready || fail "Rust 1.$RUST_MINOR or newer with the $WASM_TARGET target is needed: https://rustup.rs"
}

need_lint_components() {
  cargo clippy --version > /dev/null 2>&1 && cargo fmt --version > /dev/null 2>&1 && return
  say "Adding clippy and rustfmt with rustup"
  rustup component add clippy rustfmt >&2
}

need_leptosfmt() { need_crate leptosfmt leptosfmt $LEPTOSFMT_VERSION --locked; }

node_is_ready() { has node && has npm && [ "$(node --print 'process.versions.node.split(".")[0]')" -ge $NODE_MAJOR ]; }

# Debian 12's own Node.js is too old for Playwright, so apt-get is no help here.
need_node() {
  local root="$TOOLS/nodejs-$NODE_MAJOR"
  if node_is_ready; then return; fi
  if [ ! -x "$root/bin/node" ] && has micromamba; then
    say "Fetching Node.js from conda-forge into $root"
    micromamba create --yes --quiet --prefix "$root" --override-channels --channel conda-forge "nodejs>=$NODE_MAJOR" >&2 || true
  fi
  PATH="$root/bin:$PATH"
  node_is_ready || fail "Node.js $NODE_MAJOR or newer is needed, with npm: https://nodejs.org. With micromamba installed, it is fetched."
}

# need_node_packages FOLDER
need_node_packages() {
  need_node
  if ! cmp -s "$1/package-lock.json" "$1/node_modules/.installed-lock"; then
    say "Installing the npm packages of $1/package.json"
    (cd "$1" && npm ci >&2 && cp package-lock.json node_modules/.installed-lock)
  fi
}

need_wasm_bindgen() {
  # Its own lock file no longer resolves, hence no --locked.
  need_crate wasm-bindgen wasm-bindgen-cli $WASM_BINDGEN_VERSION
}

need_trunk() {
  need_rust
  need_wasm_bindgen
  need_prebuilt trunk $TRUNK_VERSION --locked --no-default-features
}

need_release_tools() {
  need_node
  need_trunk
  need_crate wasm-split-cli wasm_split_cli_support $WASM_SPLIT_VERSION --features build-binary
  need_node_packages .
  PATH="$PWD/node_modules/.bin:$PATH" # wasm-opt
}

need_chromium() {
  [ -n "${CHROMIUM:-}" ] || need_program chromium chromium fonts-liberation
  export CHROMIUM="${CHROMIUM:-$(command -v chromium)}"
}

# Debian's headless shell draws pages sooner than the whole browser. Elsewhere that one serves.
need_headless_shell() {
  if has apt-get && [[ "${CHROMIUM:-}" == "" || "$CHROMIUM" == "$(command -v chromium)" ]]; then
    need_program chromium-headless-shell chromium-headless-shell fonts-liberation
    CHROMIUM=$(command -v chromium-headless-shell)
  fi
  need_chromium
}

need_browser_drivers() {
  need_chromium
  need_program chromedriver chromium-driver
  has firefox || apt_install firefox-esr
  has geckodriver || need_prebuilt geckodriver $GECKODRIVER_VERSION
}

need_webkit() {
  need_program WebKitWebDriver webkit2gtk-driver
  need_program xvfb-run xvfb
  need_program xauth xauth
}

build_sandbox() {
  need_rust
  say "Building the sandbox"
  cargo build --locked --profile sandbox --package team-sandbox
  export SANDBOX
}

site_inputs() {
  find .cargo Cargo.* Trunk.toml build.rs index.html package-lock.json locales public scripts/build \
    scripts/finish-build.js src style workbook -type f -exec cksum {} + | sort | cksum
}

# fingerprint SITE INPUTS
fingerprint() { echo "$2 $(cksum "$1/index.html" 2> /dev/null)"; }
stamp_of() { echo "$TARGET_DIR/$(basename "$1")-inputs"; }

# Whether the site in this folder was built from the sources as they are now.
is_up_to_date() { [ "$(cat "$(stamp_of "$1")" 2> /dev/null)" = "$(fingerprint "$1" "$(site_inputs)")" ]; }
