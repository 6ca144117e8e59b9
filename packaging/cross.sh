#!/usr/bin/env bash
# Runs cargo for another target:  cross.sh TARGET COMMAND [OPTION…]
# It needs either `rustup target add TARGET`, or Debian's packages rustc-web, cargo-web and rust-web-src.
set -euo pipefail
target=$1
command=$2
shift 2

if [ -d "$(rustc --print target-libdir --target "$target")" ]; then
  exec cargo "$command" --locked --target "$target" "$@"
fi
if [ ! -x /usr/bin/cargo ]; then
  echo "Rust cannot build for $target here. Run: rustup target add $target" >&2
  exit 2
fi
# Debian's compiler can build the standard library from source, but comes without a linker for WebAssembly.
CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(rustc --print target-libdir)/../bin/rust-lld \
  RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
  exec /usr/bin/cargo "$command" -Zbuild-std=std,panic_abort --locked --target "$target" "$@"
