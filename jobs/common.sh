# shellcheck shell=bash
# What the submitting scripts and the batch scripts share. UFV_HOME holds jobs/ and configs/.

# Module scripts use unset variables and commands that fail, so site.sh is read without -u and -e.
set +eu
# shellcheck source=jobs/site.sh
source "$UFV_HOME/jobs/site.sh"
set -u
# shellcheck source=jobs/folders.sh
source "$UFV_HOME/jobs/folders.sh"

if [[ -z $UFV_BIN && -x $UFV_HOME/build/bin/uf-virial ]]; then UFV_BIN=$UFV_HOME/build/bin; fi
if [[ -n $UFV_BIN ]]; then
  UFV_BIN=$(realpath -m -- "$(with_home "$UFV_BIN")")
  PATH=$UFV_BIN:$PATH
fi
UFV_RESULTS=$(with_home "$UFV_RESULTS")

# Prints the folder for the results of this config, and fails if the config is bad. The folder of
# the submitted config is settled at submission, since the job may have other variables and another
# working directory.
results_of() {
  if [[ ${1##*/} == "${UFV_SUBMITTED_CONFIG:-}" ]]; then
    printf '%s' "$UFV_SUBMITTED_FOLDER"
  else
    uf-virial check --folder-below "$UFV_RESULTS" -- "$1"
  fi
}
