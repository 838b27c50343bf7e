# shellcheck shell=bash
# Makes an environment of conda-forge's packages, without root.

# Prints the first of micromamba, mamba and conda that is found. A shell in which they were set up
# may know them only as functions, and then names the program in a variable.
find_conda() {
  local name
  for name in micromamba mamba conda "${MAMBA_EXE:-}" "${CONDA_EXE:-}"; do
    if [[ -n $name ]] && type -P -- "$name"; then return; fi
  done
  return 1
}

# packages_of WITH-TOOLCHAIN FILE...: prints the packages that these environment files list.
packages_of() {
  local left_out='# toolchain'
  if (($1)); then left_out='^$'; fi
  shift
  sed -sn '/^dependencies:/,$p' -- "$@" | grep -v -- "$left_out" | sed -nE 's/^ *- *([^ #]+).*/\1/p'
}

# make_environment FOLDER PACKAGE...: creates the environment, or adds the packages that it lacks.
make_environment() {
  local folder=$1 conda scratch package channels verb=create missing=() code=0
  shift
  for package in "$@"; do
    grep -qsxF -- "$package" "$folder/.uf-virial-packages" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ! conda=$(find_conda); then
    echo "Making the environment $folder needs micromamba, mamba or conda on the PATH." >&2
    return 1
  fi
  if [[ -d $folder/conda-meta ]]; then
    verb=install
  elif [[ -e $folder ]] && ! rmdir -- "$folder" 2> /dev/null; then
    echo "$folder exists, and is neither empty nor a conda environment. Name another folder." >&2
    return 1
  fi
  echo "Installing into $folder, with ${conda##*/}: ${missing[*]}"
  # The program reads the user's and the site's settings itself, and so finds a proxy or a mirror.
  # If its channels have an address, that is the mirror. Otherwise it knows where conda-forge is.
  channels=(--override-channels --channel conda-forge)
  if [[ $("$conda" config list channels 2> /dev/null || "$conda" config --show channels) == */* ]]; then
    channels=()
  fi
  # Its downloads and caches go to a folder that is deleted afterwards.
  mkdir -p -- "$(dirname -- "$folder")" && scratch=$(mktemp -d -- "$folder.downloads.XXXXXX") || return
  XDG_CACHE_HOME=$scratch XDG_DATA_HOME=$scratch CONDA_PKGS_DIRS=$scratch/packages \
    "$conda" "$verb" --yes --prefix "$folder" "${channels[@]}" "$@" &> "$scratch/log" || code=$?
  if ((code != 0)); then cat -- "$scratch/log" >&2; fi
  rm -rf -- "$scratch"
  if ((code != 0)); then
    echo "The packages could not be installed, for the reason above. A login node without the" \
      "internet needs a proxy or a mirror of conda-forge in the settings of ${conda##*/}." >&2
    return "$code"
  fi
  printf '%s\n' "${missing[@]}" >> "$folder/.uf-virial-packages"
}
