# shellcheck shell=bash
# The work of a batch script: run, save when Slurm says so, and requeue.
# shellcheck source=jobs/common.sh
source "$UFV_HOME/jobs/common.sh"
# After --export=NONE, srun would hand none of this script's variables to the ranks.
export SLURM_EXPORT_ENV=ALL
# The job's id means another job on any cluster but its own.
unset SLURM_CLUSTERS

# When the mpirun of Open MPI 4 gets TERM, it kills the ranks after twice this many seconds. Its own 1
# is too few to save.
export OMPI_MCA_odls_base_sigkill_timeout=${OMPI_MCA_odls_base_sigkill_timeout:-12}

# Prints the saved progress, tasks left and core time of a folder, or nothing if no work is saved.
saved_work() {
  uf-virial status --csv -- "$1" 2> /dev/null | awk -F, '
    NR == 1 { for (i = 1; i <= NF; ++i) column[$i] = i }
    NR == 2 {
      gsub(/"[^"]*"/, "") # A quoted text may have commas.
      progress = $column["progress"]; seconds = $column["core_seconds"]
      if (progress + seconds > 0) print progress, $column["tasks_left"], seconds
    }'
}

# Sets the array `launcher` to the words of UFV_LAUNCHER, mended where they would lose work.
choose_launcher() {
  local path
  read -ra launcher <<< "$UFV_LAUNCHER"
  path=$(command -v -- "${launcher[0]}") || return 0
  [[ ${path##*/} == mpirun || ${path##*/} == mpiexec ]] || return 0
  if [[ $(head -c 2 -- "$path") == '#!' && -x ${path%/*}/mpiexec.hydra ]]; then
    # Intel MPI's mpirun is a shell script, which USR1 kills. The program behind it passes USR1 on.
    launcher[0]=${path%/*}/mpiexec.hydra
  elif [[ $("$path" --version 2> /dev/null) =~ \(Open\ MPI\)\ ([0-9]+) ]] && ((BASH_REMATCH[1] >= 5)); then
    # After TERM, this mpirun leaves its ranks 0.2 s whatever it is told. So it must not see TERM,
    # and gets the USR1 of our trap instead.
    launcher=(uf-virial --execute-with-term-blocked "${launcher[@]}")
  fi
}

# sbatch lets the --ntasks of a script win over --nodes with --ntasks-per-node. submit.sh prevents that.
warn_of_fewer_tasks() {
  local asked=$((${SLURM_JOB_NUM_NODES:-0} * ${SLURM_NTASKS_PER_NODE:-0}))
  if ((asked >= ${SLURM_NTASKS:-0} + ${SLURM_NTASKS_PER_NODE:-1})); then
    echo "warning: this job has ${SLURM_NTASKS:-0} tasks, although its nodes have room for $asked." \
      "Give --ntasks too, or submit it with jobs/submit.sh." >&2
  fi
}

# run_job CONFIG FOLDER [FLAG...]: works until the time-limit signal, and requeues if work remains.
# If the variable `summary` names a file, the finished folder is summed up there.
run_job() {
  local config=$1 folder=$2 launcher pid code before signalled=0 ended=0
  shift 2
  choose_launcher
  warn_of_fewer_tasks
  before=$(saved_work "$folder")

  # The shell runs a trap only between commands, so the launcher goes into the background. If the
  # shell died of a signal, Slurm would end the job before the ranks have saved. Every signal is
  # passed on as USR1, because srun would turn TERM into KILL.
  trap 'signalled=1; kill -USR1 "${pid:-}" 2> /dev/null' USR1 USR2
  trap 'ended=1; kill -USR1 "${pid:-}" 2> /dev/null' TERM INT HUP QUIT XCPU ALRM
  "${launcher[@]}" "$(command -v uf-virial-mpi)" --output "$folder" --kernel "$UFV_KERNEL" "$@" \
    -- "$config" &
  pid=$!
  while true; do
    wait "$pid"
    code=$?
    kill -0 "$pid" 2> /dev/null || break
  done

  if ((code == 0)) && uf-virial status -- "$folder"; then
    # A symbolic d and the pair correlation have no summary, and their folders serve as before.
    if [[ -n ${summary:-} ]]; then save_summary "$folder" "$summary"; fi
    return 0
  fi
  if ((ended == 1)); then
    # Slurm itself requeues a job that it has preempted, and a cancelled one must stay so.
    echo "The job was ended from outside. Submit it again to go on." >&2
    return 1
  fi
  if ((code != 0 && signalled == 0)); then return "$code"; fi
  if [[ $(saved_work "$folder") == "$before" ]]; then
    echo "This start gained nothing, so it is not requeued. Submit it with a longer --time." >&2
    return 1
  fi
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

# run_config NAME: does run_job for one of the project's configs, as it was when the job was submitted.
run_config() {
  local config=${UFV_CONFIGS:-$UFV_HOME/configs}/$1.json folder
  folder=$(results_of "$config") && run_job "$config" "$folder"
}
