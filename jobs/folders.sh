# shellcheck shell=bash
# What the job scripts and scripts/run-shards.sh know about the folders of a run.

# Prints a path with its leading ~ or ~user expanded. A shell leaves those in --output=~/run, and
# between quotes.
with_home() {
  local first=${1%%/*} home
  if [[ $first != '~'* ]]; then
    home=$first
  elif [[ $first == '~' ]]; then
    home=$HOME
  else
    home=$(getent passwd -- "${first:1}" | cut -d: -f6)
  fi
  printf '%s' "${home:-$first}${1:${#first}}"
}

# is_merged FOLDER: tells whether the folder has a result whose files are all whole and agree.
# `uf-virial check --shards` has seen to it that they are of the right config.
is_merged() {
  [[ -e $1/result.csv && -e $1/result.json && (-e $1/result.h5 || -e $1/summary.json) ]] &&
    uf-virial verify -- "$1" &> /dev/null
}

# save_summary FOLDER FILE: sums up a finished shard. A damaged file of that name is set aside, since
# no command writes over what it does not recognise.
save_summary() {
  if [[ -s $2 ]] && ! uf-virial verify -- "$2" &> /dev/null; then mv --backup=numbered -- "$2" "$2.damaged"; fi
  uf-virial summary --output "$2" -- "$1"
}
