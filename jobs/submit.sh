#!/usr/bin/env bash
# Calls sbatch with the site settings, and with copies of the configs as they are now.
# Usage: jobs/submit.sh [SBATCH OPTION...] jobs/l9.sbatch [ARGUMENT...]
UFV_HOME=$(cd "$(dirname "$0")/.." && pwd)
export UFV_HOME
# shellcheck source=jobs/common.sh
source "$UFV_HOME/jobs/common.sh" || exit
set -e

UFV_CONFIGS=$(copy_for_job "$UFV_HOME"/configs/*.json)
export UFV_CONFIGS
words=()
for word in "$@"; do
  if [[ $word == *.json && -f $word ]]; then word=$(copy_for_job "$word")/${word##*/}; fi
  if [[ $word == *.sbatch && -f $word ]]; then word=$(script_for "$word" "$@"); fi
  words+=("$word")
done
exec sbatch "${words[@]}"
