#!/usr/bin/env bash
# Runs a command with other installed versions of packages in their place, for every library that imports them.
# Usage: scripts/with-version.sh preact=preact10 [more=others] -- npx vitest run test/tree
set -euo pipefail
cd "$(dirname "$0")/.."
swapped=()
restore() { for usual in "${swapped[@]}"; do rm -rf "$usual" && mv "$usual.usual" "$usual"; done; }
trap restore EXIT
while [[ $1 != -- ]]; do
  usual=node_modules/${1%=*}
  mv "$usual" "$usual.usual"
  swapped+=("$usual")
  cp -R "node_modules/${1#*=}" "$usual"
  shift
done
"${@:2}"
