#!/usr/bin/env bash
# Keeps the demonstration's data as this version stores and shows it, for every later version to open.
# Usage: tests/releases/record.sh BINARY NAME
set -euo pipefail
binary=$1 here=$(dirname "$0")
folder=$here/$2
mkdir "$folder"
coproc demo { POLICA_RATE_LIMIT=0 exec "$binary" demo --listen 127.0.0.1:0; }
trap 'kill $!' EXIT
while read -r line <&"${demo[0]}" && [[ $line != *Ctrl+C* ]]; do
  [[ $line != *"--data "* ]] || data=${line#*--data }
  [[ -v address || $line != *http://* ]] || address=${line##* }
done
polica() { "$binary" --data "$data" --database-url "" "$@"; }
pack() { gzip -9 --no-name >"$folder/$1"; }

python3 "$here/pages.py" "$address" "$(polica token add admin)" "$data/polica.sqlite" "$(date +%F)" | pack pages.json.gz
polica backup "$folder/backup.gz"
polica export --format marcxml | pack export.xml.gz
python3 -c 'import sqlite3, sys; sqlite3.connect(sys.argv[1]).execute("VACUUM INTO ?", sys.argv[2:])' "$data"/{polica,whole}.sqlite
pack polica.sqlite.gz <"$data/whole.sqlite"
