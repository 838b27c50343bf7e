#!/usr/bin/env bash
# Submits the shards of a config that are neither finished nor queued, as job arrays with one task a
# shard, and a merge that waits for them. Give it again after some have failed.
usage() {
  echo "usage: $0 CONFIG NUMBER-OF-SHARDS [--at-once N] [SBATCH OPTION...], with 1 to 100000 shards" >&2
  exit 2
}
if (($# < 2)) || [[ ! $2 =~ ^([1-9][0-9]{0,4}|100000)$ ]]; then usage; fi
UFV_HOME=$(dirname -- "$(dirname -- "$(realpath -- "${BASH_SOURCE[0]}")")")
export UFV_HOME
# shellcheck source=jobs/submitting.sh
source "$UFV_HOME/jobs/submitting.sh" || exit
# shellcheck source=jobs/queue.sh
source "$UFV_HOME/jobs/queue.sh" || exit
set -e
config=$(with_home "$1") count=$2
shift 2

# A site may require any option, so the merge gets the user's too. It is one process, though, that
# has its own need of memory and takes no signal.
options=() merge_options=() at_once='' chosen=1-$count wished_cluster=''
while (($# > 0)); do
  word=$1
  shift
  case $word in
    --at-once | --array | --cluster | --clusters | --nodes | --ntasks | --ntasks-per-node | \
      --tasks-per-node | --ntasks-per-socket | --mem-per-cpu | --signal)
      (($# > 0)) || usage
      word+="=$1" && shift
      ;;
    -[aMNn])
      (($# > 0)) || usage
      word+=$1 && shift
      ;;
  esac
  case $word in
    --at-once=*) at_once=${word#*=} && at_once=${at_once:-0} ;;
    --array=*) chosen=${word#*=} ;;
    -a*) chosen=${word#-a} ;;
    --cluster=* | --clusters=*) wished_cluster=${word#*=} ;;
    -M*) wished_cluster=${word#-M} ;;
    --nodes=* | --ntasks=* | --*tasks-per-node=* | --ntasks-per-socket=*)
      options+=("$word") merge_options+=("${word%%=*}=1")
      ;;
    -[Nn]*) options+=("$word") merge_options+=("${word:0:2}1") ;;
    --mem-per-cpu=* | --signal=* | --hold | -H) options+=("$word") ;;
    *) options+=("$word") merge_options+=("$word") ;;
  esac
done
read -ra own_options <<< "${UFV_MERGE_OPTIONS:-}"
merge_options+=("${own_options[@]}")

# The user's --array names shards, in Slurm's notation.
if [[ $chosen == *%* ]]; then at_once=${at_once:-${chosen#*%}} chosen=${chosen%\%*}; fi
[[ $at_once =~ ^([1-9][0-9]*)?$ ]] || usage
is_chosen=()
indices=$(indices_in "$chosen") || indices=''
for index in $indices; do is_chosen[index]=1; done
if [[ -z $indices ]] || (($(sort -n <<< "$indices" | tail -n 1) > count)); then
  echo "--array must name shards from 1 to $count, and '$chosen' does not." >&2
  exit 2
fi
settle_folder "$config" || exit
folder=$UFV_SUBMITTED_FOLDER

# The queue is read first, so that a shard that ends in between is not taken for a missing one.
read_queue "$folder/submitted-jobs.txt" "$wished_cluster"
unfinished=$(uf-virial check --shards "$count" --output "$folder" -- "$config")
if [[ -z $unfinished ]] && is_merged "$folder"; then
  echo "Nothing was submitted: $folder holds the result."
  exit 0
fi

most=$(highest_index)
if ((most < 1)); then
  echo "This cluster allows no job arrays." >&2
  exit 1
fi
new=() left_out=0
for index in $unfinished; do
  if [[ -n ${is_queued[index]:-} ]]; then continue; fi
  if [[ -n ${is_chosen[index]:-} ]]; then new+=("$index"); else left_out=$((left_out + 1)); fi
done
mapfile -t planned < <(for index in "${new[@]}"; do echo "$index"; done | arrays_of "$most")

mkdir -p -- "$folder"
config=$(copy_for_job "$config")/${config##*/}
script=$(script_for "$UFV_HOME/jobs/shard.sbatch" "${options[@]}")
arrays=()
for array in "${planned[@]}"; do
  # Slurm limits each array by itself, so under a limit the arrays take turns.
  offset=${array% *} after=${at_once:+$(after_the_others)}
  submit "$offset" "${options[@]}" ${after:+"$after"} --array="${array#* }${at_once:+%$at_once}" \
    "$script" "$config" "$count" "$offset"
  arrays+=("$job") waited_for+=("$job")
done
echo "Of $count shards, ${#new[@]} are submitted now, and ${#is_queued[@]} were queued before." >&2
if ((left_out > 0)); then
  echo "Submitted ${arrays[*]:+the array ${arrays[*]} and }no merge, since --array leaves out $left_out shards."
  exit 0
fi

# The merge starts however the shards end. If some are missing, it fails and its log names them.
after=$(after_the_others)
script=$(script_for "$UFV_HOME/jobs/merge.sbatch" "${merge_options[@]}")
submit merge "${merge_options[@]}" ${after:+"$after"} "$script" "$config" "$count"
if ((${#old_merges[@]} > 0)); then slurm scancel --state=PENDING "${old_merges[@]}" || true; fi
echo "Submitted ${arrays[*]:+the array ${arrays[*]} and }the merge $job."
