# shellcheck shell=bash
# What the submitting scripts and the batch scripts share. UFV_HOME holds jobs/ and configs/.

# Module scripts use unset variables and commands that fail, so site.sh is read without -u and -e.
set +eu
# shellcheck source=jobs/site.sh
source "$UFV_HOME/jobs/site.sh"
set -u

# copy_for_job FILE...: copies the files into a new folder below the results, and prints its name.
# A job reads these copies, so editing a config while the job waits or is requeued changes nothing.
copy_for_job() {
  local folder
  mkdir -p -- "$UFV_RESULTS/submitted" &&
    folder=$(mktemp -d -- "$UFV_RESULTS/submitted/$(date +%Y-%m-%d).XXXXXX") &&
    chmod --reference="$UFV_RESULTS/submitted" -- "$folder" &&
    cp -- "$@" "$folder" &&
    realpath -- "$folder"
}

# script_for SCRIPT OPTION...: prints the batch script to submit with these options. If they give both
# the nodes and the tasks on each, that is a copy without the script's own --ntasks, which would win.
script_for() {
  local script=$1 copy
  shift
  if [[ " $* " =~ \ (-N|--nodes) && " $* " =~ \ --(n?tasks-per-node|ntasks-per-socket) ]]; then
    copy=$(copy_for_job "$script")/${script##*/} || return
    sed -i '/^#SBATCH --ntasks=/d' -- "$copy" || return
    script=$copy
  fi
  printf '%s' "$script"
}
