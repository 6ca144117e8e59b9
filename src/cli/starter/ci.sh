#!/usr/bin/env bash
# Marks this repository, and passes its arguments on to dpgrade.
#
# In a student's repository, which has answers.toml, it gives practice feedback. Students can read
# every secret of a repository that they can write to, so never put one there.
# In the instructor's private repository it marks submissions/, with $DPGRADE_SECRET if that is set.
set -euo pipefail

if ! command -v dpgrade > /dev/null; then
  cargo install --locked --git "${DPGRADE_GIT:?set the variable DPGRADE_GIT to the address of the dpgrade repository}" dpgrade >&2
  PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
fi

if [ -f roster.txt ] && [ ! -f answers.toml ]; then
  mkdir -p submissions
  dpgrade grade homework.toml submissions --roster roster.txt --out results "$@"
else
  dpgrade check homework.toml . "$@"
fi
