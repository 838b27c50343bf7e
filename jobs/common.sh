# shellcheck shell=bash
# What the submitting scripts and the batch scripts share. UFV_HOME holds jobs/ and configs/.

# Module scripts use unset variables and commands that fail, so site.sh is read without -u and -e.
set +eu
# shellcheck source=jobs/site.sh
source "$UFV_HOME/jobs/site.sh"
set -u

if [[ -z $UFV_BIN && -x $UFV_HOME/build/bin/uf-virial ]]; then UFV_BIN=$UFV_HOME/build/bin; fi
if [[ -n $UFV_BIN ]]; then
  UFV_BIN=$(realpath -m -- "$UFV_BIN")
  PATH=$UFV_BIN:$PATH
fi

# Prints the folder for the results of this config.
results_of() {
  local name=${1##*/}
  printf '%s/%s' "$UFV_RESULTS" "${name%.*}"
}

# save_summary FOLDER FILE: sums up a finished shard. A damaged file of that name is set aside, since
# no command writes over what it does not recognise.
save_summary() {
  if [[ -s $2 ]] && ! uf-virial verify -- "$2" &> /dev/null; then mv --backup=numbered -- "$2" "$2.damaged"; fi
  uf-virial summary --output "$2" -- "$1"
}
