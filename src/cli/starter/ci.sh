#!/usr/bin/env bash
# Marks this repository, and passes its arguments on to dpgrade. With `install` it only installs dpgrade.
#
# In a student's repository it gives practice feedback, and fails short of full marks. Students can
# read every secret of a repository that they can write to, so never put one there.
# In the instructor's private repository it marks submissions/, with $DPGRADE_SECRET if that is set.
set -euo pipefail

PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
if ! command -v dpgrade > /dev/null; then
  cargo install --locked --git "${DPGRADE_GIT:?set the variable DPGRADE_GIT to the address of the dpgrade repository}" >&2
fi
if [ "${1:-}" = install ]; then
  exit 0
fi

# A student's copy of the course folder has the roster too, so only handed-in work marks the instructor's.
shopt -s nullglob
handed_in=(submissions/*)
if [ ! -f roster.txt ] || [ -f answers.toml ] || [ "${#handed_in[@]}" -eq 0 ]; then
  exec dpgrade check homework.toml . "$@"
fi

if [ -f overrides.csv ] && [[ " $*" != *" --overrides"* ]]; then
  set -- --overrides overrides.csv "$@"
fi
dpgrade grade homework.toml submissions --roster roster.txt --out results "$@"
# The parts' columns end at `flags`, and one that waits for staff is blank.
if ! awk -F, '
  NR == 1 { end = 1; while ($end != "flags" && end < NF) end++; next }
  $2 + 0 > 0 { earned = 1 }
  { for (part = 4; part < end; part++) if ($part == "" || $part + 0 > 0) earned = 1 }
  END { exit !earned }' results/grades.csv; then
  echo "Nobody earned a mark. A student's own sheet belongs in answers.toml, at the top of the repository." >&2
  exit 1
fi
