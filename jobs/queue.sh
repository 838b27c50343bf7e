# shellcheck shell=bash
# A campaign's jobs in Slurm: which cluster has them, which are still queued, and how one is added.
#
# The file `record` has a line for each job that was ever submitted for the campaign: its id, either
# the word "merge" or the number that turns its array indices into shards, and its cluster, which
# is "-" for the local one.

# A user's profile may make these commands leave jobs out, ask questions, or go to another cluster.
default_cluster=${SBATCH_CLUSTERS:-${SLURM_CLUSTERS:--}}
unset "${!SQUEUE_@}" "${!SCANCEL_@}" SBATCH_CLUSTERS SLURM_CLUSTERS SBATCH_ARRAY_INX

# slurm COMMAND WORD...: gives a command of Slurm to the campaign's `cluster`.
slurm() {
  if [[ $cluster == - ]]; then "$@"; else "$1" --clusters="$cluster" "${@:2}"; fi
}

# indices_in LIST: prints the numbers of a list in Slurm's notation, such as 1,4-9:2. It fails for any
# other text.
indices_in() {
  local range ranges index
  IFS=, read -ra ranges <<< "$1"
  for range in "${ranges[@]}"; do
    [[ $range =~ ^([1-9][0-9]{0,5})(-([1-9][0-9]{0,5})(:([1-9][0-9]{0,5}))?)?$ ]] || return
    for ((index = BASH_REMATCH[1]; index <= ${BASH_REMATCH[3]:-${BASH_REMATCH[1]}}; index += ${BASH_REMATCH[5]:-1})); do
      echo "$index"
    done
  done
}

# read_queue RECORD WISH: sets `cluster`, and fills in `is_queued` for each shard in the queue,
# `waited_for` with their arrays, and `old_merges`. WISH is the user's --clusters, if any.
# shellcheck disable=SC2034  # submit-shards.sh reads is_queued
read_queue() {
  local wish=$2 job offset place tasks task queue
  local -A offset_of=() arrays_found=()
  record=$1 cluster=${wish:-$default_cluster} is_queued=() waited_for=() old_merges=()
  [[ -s $record ]] || return 0
  while read -r job offset place; do
    # An id means nothing on another cluster, so only those of the last one count.
    if [[ ${place:-$cluster} != "$cluster" ]]; then offset_of=() cluster=$place; fi
    offset_of[$job]=$offset
  done < "$record"
  # A job that is ending may be cancelled or about to be requeued, and that shows in a moment.
  for _ in {1..40}; do
    # squeue's own --array loses the last task of a range with a step, so the lists are taken whole.
    queue=$(SLURM_BITSTR_LEN=0 slurm squeue --all --noheader --user="$(id -u)" --format='%F %K %T')
    awk 'NR == FNR { ours[$1]; next } $1 in ours && $3 == "COMPLETING" { exit 1 }' \
      "$record" - <<< "$queue" && break
    sleep 2
  done
  while read -r job tasks _; do
    offset=${offset_of[${job:-none}]:-}
    if [[ $offset == merge ]]; then
      old_merges+=("$job")
    elif [[ -n $offset ]]; then
      arrays_found[$job]=1
      for task in $(indices_in "${tasks%\%*}"); do is_queued[offset + task]=1; done
    fi
  done <<< "$queue"
  waited_for=("${!arrays_found[@]}")

  if [[ -z $wish || $wish == all || ,$wish, == *,"$cluster",* ]]; then return; fi
  if ((${#waited_for[@]} + ${#old_merges[@]} > 0)); then
    echo "This campaign still has jobs on ${cluster/#-/the local cluster}, and a merge cannot wait" \
      "for two clusters. Leave out --clusters, or cancel them: ${waited_for[*]:-} ${old_merges[*]:-}" >&2
    exit 2
  fi
  cluster=$wish
}

# Prints the highest index that an array may have. It must stay below MaxArraySize, and a site may
# also limit an array's number of tasks.
highest_index() {
  local settings most=1000
  settings=$(slurm scontrol show config 2> /dev/null || true)
  if [[ $settings =~ MaxArraySize\ *=\ *([0-9]+) ]]; then most=$((BASH_REMATCH[1] - 1)); fi
  if [[ $settings =~ max_array_tasks=([0-9]+) ]] && ((BASH_REMATCH[1] < most)); then
    most=${BASH_REMATCH[1]}
  fi
  echo "$most"
}

# arrays_of HIGHEST-INDEX: reads rising shards, and prints a line for each array that they need,
# with its offset and its indices as ranges. Slurm takes at most 4,096 characters of those.
arrays_of() {
  awk -v most="$1" '
    function end_range() { text = text "," first (last > first ? "-" last : "") }
    function end_array() { print offset, substr(text, 2); text = "" }
    {
      own = int(($1 - 1) / most) * most
      if (NR > 1 && own == offset && $1 - own == last + 1) { ++last; next }
      if (NR > 1) end_range()
      if (NR > 1 && (own != offset || length(text) > 4000)) end_array()
      offset = own; first = last = $1 - own
    }
    END { if (NR > 0) { end_range(); end_array() } }'
}

# Prints the option that makes a job start after all of `waited_for`, however they end.
after_the_others() {
  if ((${#waited_for[@]} > 0)); then echo "--dependency=afterany$(printf ':%s' "${waited_for[@]}")"; fi
}

# submit LABEL WORD...: calls sbatch, sets `job` to the id, and adds it to the record. A site's
# sbatch may print other lines around the id. Where Slurm had a choice of clusters, all later jobs
# follow the first.
submit() {
  local label=$1 said place
  shift
  if said=$(slurm sbatch --parsable "$@"); then
    read -r job place < <(sed -nE \
      's/^(Submitted batch job )?([0-9]+)((;| on cluster )([^[:space:]]*).*)?[[:space:]]*$/\2 \5/p' <<< "$said" |
      tail -n 1) || true
    if [[ $cluster != - ]]; then cluster=${place:-$cluster}; fi
    if [[ -n $job ]]; then echo "$job $label $cluster" >> "$record" && return; fi
    echo "sbatch gave no job id, so look in the queue for this job. It said: $said" >&2
  fi
  echo "The submission stopped. Already queued: ${waited_for[*]:-nothing}, and no new merge." \
    "Give the same command again to submit the rest." >&2
  exit 1
}
