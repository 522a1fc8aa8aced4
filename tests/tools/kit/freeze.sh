#!/bin/sh
# Adds frozen/VERSION: the public headers, plugin templates and exported symbols of a release, to
# which test_frozen.py holds every later version. A copy is never changed once it is made.
# Usage: tests/tools/kit/freeze.sh BUILD_FOLDER
set -eu
build=$(realpath "${1:?give the build folder of the release}")
cd "$(dirname "$0")"
version=$("$build/mowns" --version | awk 'NR == 1 { print $2 }')
copy=frozen/${version:?}
if [ -e "$copy" ]; then
    echo "$copy exists, and a release is frozen only once; raise the version first" >&2
    exit 1
fi
mkdir -p "$copy/mowns" "$copy/plugins"
# The ending keeps the formatters and linters away from what must not change.
for header in ../../../include/mowns/*.h; do
    cp "$header" "$copy/mowns/${header##*/}.in"
done
for template in ../../../tools/kit/templates/*.c; do
    cp "$template" "$copy/plugins/${template##*/}.in"
done
nm -D --defined-only -j "$build/tools/libmowns.so" >"$copy/symbols.txt"
