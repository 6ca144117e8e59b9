#!/usr/bin/env bash
# Builds the engine of published pages: dpgrade's core as WebAssembly. The next build of dpgrade embeds it.
set -euo pipefail
cd "$(dirname "$0")/.."
target=wasm32-unknown-unknown
folder=${CARGO_TARGET_DIR:-target}/wasm

# Its stack is as large as that of a native thread.
packaging/cross.sh $target rustc --lib --crate-type cdylib --features engine --profile engine \
  --target-dir "$folder" -- -C strip=symbols -C link-arg=-zstack-size=8388608
gzip -9 --no-name < "$folder/$target/engine/dpgrade.wasm" > "$folder/engine.wasm.gz"
cp "$folder/engine.wasm.gz" packaging/engine.wasm.gz
echo "Wrote packaging/engine.wasm.gz, of $(wc -c < packaging/engine.wasm.gz) bytes." >&2
