#!/usr/bin/env bash
# Runs a benchmark with a throwaway PostgreSQL as its --database-url.
# Usage: benches/with_postgres.sh SCRIPT [ARGUMENT…]
set -euo pipefail
# shellcheck source=.ci/postgres.sh
source "$(dirname "$0")/../.ci/postgres.sh"
start_postgres
python3 "$@" --database-url "$(new_database benchmark)"
