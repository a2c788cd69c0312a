#!/usr/bin/env bash
# Takes the maps of the Earth and the Moon out of Debian's marble-qt-data. For maintainers, on Debian 12.
set -euo pipefail
out=$(cd "$(dirname "$0")/../../resources" && pwd)/textures
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
apt-get download marble-qt-data=4:22.12.3-1
dpkg-deb --extract ./*.deb .
maps=usr/share/marble/data/maps
mkdir -p "$out"
cp $maps/earth/bluemarble/bluemarble.jpg "$out/earth-day.jpg"
cp $maps/earth/citylights/citylights.jpg "$out/earth-night.jpg"
cp $maps/moon/clementine/clementine.jpg "$out/moon.jpg"
