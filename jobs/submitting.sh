# shellcheck shell=bash
# What submit.sh and submit-shards.sh share: the copies that a job is submitted from.
# shellcheck source=jobs/common.sh
source "$UFV_HOME/jobs/common.sh"

if ! command -v uf-virial > /dev/null; then
  echo "Cannot find the program uf-virial. Build it, or set UFV_BIN in jobs/site.sh." >&2
  exit 2
fi
# A job may start in another folder, and with another PATH.
UFV_BIN=$(dirname -- "$(command -v uf-virial)")
UFV_RESULTS=$(realpath -m -- "$UFV_RESULTS")
unset UFV_SUBMITTED_CONFIG

# settle_folder CONFIG: checks the config, and notes its folder for the job.
settle_folder() {
  UFV_SUBMITTED_FOLDER=$(results_of "$1") && UFV_SUBMITTED_CONFIG=${1##*/}
}

# copy_for_job FILE...: copies the files into a new folder below the results, and prints its name.
# A job reads these copies, so editing a config while the job waits or is requeued changes nothing.
copy_for_job() {
  local folder
  mkdir -p -- "$UFV_RESULTS/submitted" &&
    folder=$(mktemp -d -- "$UFV_RESULTS/submitted/$(date +%Y-%m-%d).XXXXXX") &&
    chmod --reference="$UFV_RESULTS/submitted" -- "$folder" &&
    cp -- "$@" "$folder" &&
    printf '%s\n' "$folder"
}

# script_for SCRIPT OPTION...: prints the name of a copy of the batch script, fit for these options.
# The copy states our settings itself, because a job sees none of our variables under --export=NONE.
# It also lacks the #SBATCH lines that would win over the options, that sbatch refuses beside them, or
# that the site forbids.
script_for() {
  local script=$1 copy line name in_header=1 dropped=" ${UFV_LEAVE_OUT:-} "
  shift
  dropped=${dropped//,/ } && dropped=${dropped//--/}
  if [[ " $* " =~ \ (-N|--nodes) && " $* " =~ \ --(n?tasks-per-node|ntasks-per-socket) ]]; then
    dropped+='ntasks '
  fi
  if [[ " $* " =~ \ --mem(-per-[cg]pu)?[=\ ] ||
    -n ${SBATCH_MEM_PER_NODE:-}${SBATCH_MEM_PER_CPU:-}${SBATCH_MEM_PER_GPU:-} ]]; then
    dropped+='mem mem-per-cpu '
  fi
  copy=$(copy_for_job "$script")/${script##*/} || return
  chmod u+w -- "$copy" || return
  while IFS= read -r line || [[ -n $line ]]; do
    if [[ $line =~ ^#SBATCH\ --([a-z-]+) && $dropped == *" ${BASH_REMATCH[1]} "* ]]; then continue; fi
    if ((in_header)) && [[ $line =~ ^[[:space:]]*[^#[:space:]] ]]; then
      in_header=0
      for name in "${!UFV_@}"; do printf 'export %s=%q\n' "$name" "${!name}"; done
    fi
    printf '%s\n' "$line"
  done < "$script" > "$copy" || return
  printf '%s' "$copy"
}
