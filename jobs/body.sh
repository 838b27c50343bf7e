# shellcheck shell=bash
# What all batch scripts share. UFV_HOME is the folder that holds jobs/ and configs/.
set -u
# shellcheck source=jobs/site.sh
source "$UFV_HOME/jobs/site.sh"
if [[ -z $UFV_BIN && -x $UFV_HOME/build/bin/uf-virial ]]; then UFV_BIN=$UFV_HOME/build/bin; fi
PATH=${UFV_BIN:+$UFV_BIN:}$PATH

# The folder for the results of this config.
results_of() {
  local name=${1##*/}
  printf '%s/%s' "$UFV_RESULTS" "${name%.*}"
}

# run_job CONFIG FOLDER [FLAG...]: works until the time-limit signal, and requeues if work remains.
run_job() {
  local config=$1 folder=$2 launcher pid code signalled=0
  shift 2
  read -ra launcher <<< "$UFV_LAUNCHER"

  # The shell runs a trap only between commands, so the launcher goes into the background.
  # TERM is never passed on: srun would turn it into KILL.
  trap 'signalled=1; kill -USR1 "${pid:-}" 2> /dev/null' USR1
  "${launcher[@]}" "$(command -v uf-virial-mpi)" --output "$folder" --kernel "$UFV_KERNEL" "$@" \
    -- "$config" &
  pid=$!
  while true; do
    wait "$pid"
    code=$?
    kill -0 "$pid" 2> /dev/null || break
  done

  if ((code == 0)) && uf-virial status -- "$folder"; then return 0; fi
  # A signal that comes while the ranks are starting kills them, which is no reason to give up.
  if ((code != 0 && signalled == 0)); then return "$code"; fi
  if ((${SLURM_RESTART_COUNT:-0} >= UFV_MAX_REQUEUES)); then
    echo "Still unfinished after $UFV_MAX_REQUEUES requeues. Submit again to go on." >&2
    return 1
  fi
  echo "Requeueing job $SLURM_JOB_ID."
  local job=$SLURM_JOB_ID
  # For an array's last task, the plain id would name the whole array.
  if [[ -n ${SLURM_ARRAY_TASK_ID:-} ]]; then job=${SLURM_ARRAY_JOB_ID}_$SLURM_ARRAY_TASK_ID; fi
  scontrol requeue "$job"
}

# run_config NAME: run_job for one of the project's configs.
run_config() {
  run_job "$UFV_HOME/configs/$1.json" "$(results_of "$1.json")"
}
