#!/usr/bin/env bash
# Usage: nightly.sh RUNS_DIR KMPSCAN_ARGUMENTS...
#
# Scans what is new since the last finished run under the local directory RUNS_DIR, into a new
# directory there with a report. A failed night leaves no _SUCCESS, so the next one covers it.
# Keep RUNS_DIR outside the inputs, and start another when an option changes what matches.
#
# Under a scheduler that retries, give --run-id. A retry then ends as the finished attempt did.
set -euo pipefail
runs=${1:?usage: nightly.sh RUNS_DIR KMPSCAN_ARGUMENTS...}
shift

id=
previous=
for argument; do
  if [[ $previous == --run-id ]]; then id=$argument; fi
  if [[ $argument == --run-id=* ]]; then id=${argument#*=}; fi
  previous=$argument
done
suffix=${id:+_${id//[^A-Za-z0-9.]/-}}

tonight=$runs/$(date -u +%Y-%m-%dT%H%M%S)$suffix
since=()
for success in "$runs"/*/_SUCCESS; do
  [[ -f $success ]] || continue
  run=${success%/_SUCCESS}
  if [[ -n $id && $run == *"$suffix" ]]; then
    tonight=$run
    break
  fi
  since=(--since "$run")
done

exec "$(dirname "$(readlink -f "$0")")/../bin/kmpscan" ${since[@]+"${since[@]}"} \
  --output "$tonight" --report "$tonight/_report.html" "$@"
