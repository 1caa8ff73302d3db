#!/usr/bin/env bash
# stages.sh TARGET...: makes each target in turn, even after one has failed, and then says how each went.
set -uo pipefail
cd "$(dirname "$0")/.." || exit
# Ctrl-C ends the run, and not just one stage.
trap 'exit 130' INT

summary="" status=0
for stage in "$@"; do
  SECONDS=0 outcome=ok
  make --no-print-directory "$stage" || outcome=FAILED status=1
  summary+=$(printf '\n%-7s %-21s %4d s' "$outcome" "$stage" "$SECONDS")
done
echo "$summary"
exit "$status"
