#!/usr/bin/env bash
# Gradescope runs this once, when it builds the image. Add here whatever a set's own languages need.
set -euo pipefail

read -ra packages <<< "@PACKAGES@"
if [ "${#packages[@]}" -gt 0 ] && ! dpkg -s "${packages[@]}" > /dev/null 2>&1; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${packages[@]}"
fi
