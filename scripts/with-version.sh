#!/usr/bin/env bash
# Runs a command with another installed version of a package in its place, for every library that imports it.
# Usage: scripts/with-version.sh preact preact10 npx vitest run test/tree
set -euo pipefail
cd "$(dirname "$0")/.."
usual=node_modules/$1
other=node_modules/$2
shift 2
mv "$usual" "$usual.usual"
trap 'rm -rf "$usual" && mv "$usual.usual" "$usual"' EXIT
cp -R "$other" "$usual"
"$@"
