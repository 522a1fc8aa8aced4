#!/bin/sh
# Builds the last commit as a user would, from a clone of a git URL, deletes the clone with its
# build, and uses what was installed. `package` builds the Debian package and unpacks it into a
# temporary root; `clone` installs to a temporary prefix. Each takes a minute or two.
# Usage: from_scratch.sh [package] [clone]      by default both
set -eu
# shellcheck source=tests/packaging/common.sh
. "$(dirname "$0")/common.sh"
source=$(git -C "$here" rev-parse --show-toplevel)
checkout=$scratch/checkout

[ $# -gt 0 ] || set -- package clone
for way; do
    git clone --quiet "file://$source" "$checkout"
    case $way in
    package)
        package=$("$checkout/scripts/package" "$scratch")
        if command -v lintian >/dev/null; then
            lintian --fail-on error "$package"
        fi
        dpkg-deb --extract "$package" "$scratch/root"
        installed=$scratch/root/usr
        ;;
    clone)
        installed=$scratch/prefix
        meson setup "$checkout/build" "$checkout" --prefix "$installed"
        meson install -C "$checkout/build" --quiet
        ;;
    *) fail "usage: $0 [package] [clone]" ;;
    esac
    rm -rf "$checkout"
    main_job "$installed" "$source" "$checkout"
    outside_code "$installed"
    echo "From the $way: passed."
done
