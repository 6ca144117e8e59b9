#!/usr/bin/env bash
# Makes docs/marked-table.png from a real feedback page. It needs Chromium.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

cat > "$work/set.toml" <<'EOF'
schema = 2
id = "Longest common subsequence"

[[problem]]
id = "words"
kind = "lcs"
input = { x = "ABCBDAB", y = "BDCABA" }
ask = { c = 4 }
EOF
sed -n '/^\[words\]/,/^\[dna\]/p' submissions/homework/one-slip.toml | grep -vE '^(length|subsequence|\[dna)' > "$work/one-slip.toml"
cargo run --quiet --release -- check "$work/set.toml" "$work/one-slip.toml" --out "$work/out" --min-score 0 > /dev/null

options=(--headless --disable-gpu --disable-background-networking --hide-scrollbars "--window-size=720,720" "--user-data-dir=$work/profile")
[ "$(id -u)" -ne 0 ] || options+=(--no-sandbox)
chromium "${options[@]}" --screenshot=docs/marked-table.png "file://$work/out/feedback/one-slip.html" 2> /dev/null
