#!/usr/bin/env bash
# Checks the config, and calls sbatch with the site settings and with copies of the configs as they
# are now.
UFV_HOME=$(dirname -- "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")")
export UFV_HOME
# shellcheck source=jobs/submitting.sh
source "$UFV_HOME/jobs/submitting.sh" || exit
set -e

options=()
while (($# > 0)) && [[ $1 != *.sbatch ]]; do
  options+=("$1")
  shift
done
if (($# == 0)); then
  # This may be a batch script of the user's own, under another name.
  for word in "${options[@]}"; do if [[ -f $word ]]; then exec sbatch "${options[@]}"; fi; done
  echo "usage: $0 [SBATCH OPTION...] jobs/NAME.sbatch [ARGUMENT...]" >&2
  exit 2
fi
script=$1
shift
if [[ ! -f $script ]]; then
  echo "There is no batch script $script." >&2
  exit 2
fi

name=$(basename -- "$script" .sbatch)
case $name in
  run | shard | merge) config=$(with_home "${1:?give the config after the script}") && set -- "$config" "${@:2}" ;;
  sampled) config=$UFV_HOME/configs/${1:-l11-cluster}.json ;;
  repulsion) config=$UFV_HOME/configs/repulsion-l${1:-12}-floating.json ;;
  *)
    config=$(sed -n 's/^run_config \([[:alnum:]_.-]*\)$/\1/p' -- "$script")
    config=${config:+$UFV_HOME/configs/$config.json}
    ;;
esac
if [[ -n $config ]]; then settle_folder "$config" || exit; fi

UFV_CONFIGS=$(copy_for_job "$UFV_HOME"/configs/*.json)
export UFV_CONFIGS
arguments=()
for word in "$@"; do
  if [[ -f $word && ($word == *.json || $word == "$config") ]]; then
    word=$(copy_for_job "$word")/${word##*/}
  fi
  arguments+=("$word")
done
script=$(script_for "$script" "${options[@]}")
exec sbatch "${options[@]}" "$script" "${arguments[@]}"
