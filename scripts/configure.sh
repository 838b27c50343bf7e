# shellcheck shell=bash
# What first-run.sh and test.sh share: it finds or gets the compiler and the libraries, and then
# configures build/. It is sourced in the checkout, and `caller_folder` is where the user was.
# shellcheck source=scripts/environment.sh
source scripts/environment.sh

usage() {
  cat << END
usage: $0 [OPTION...] [-DCMAKE-SETTING...]
It uses the system's packages if they are there or can be installed, and otherwise makes an
environment from environment.yml with micromamba, mamba or conda. build/ remembers the choice.
  --environment DIR   use an environment in any case, in this folder (default: .environment)
  --site-mpi          take the compiler and MPI from the loaded modules, and the rest from there
END
}

# Tells whether the system's own packages will do, after installing those that need no password.
system_will_do() {
  local trial code=0
  if command -v dpkg-query > /dev/null &&
    UFV_NO_PASSWORD=1 scripts/install-dependencies.sh "${groups[@]}" 2> /dev/null; then
    return
  fi
  # Modules, or packages under other names, may provide everything.
  trial=$(mktemp -d)
  cmake -S . -B "$trial" "${settings[@]}" > /dev/null 2>&1 || code=1
  rm -rf -- "$trial"
  return "$code"
}

# Sets `environment` to a folder if one is needed, or fails if there is no way to build.
choose_packages() {
  if system_will_do; then return; fi
  if find_conda > /dev/null; then
    environment=$PWD/.environment
  elif ! command -v dpkg-query > /dev/null || ! scripts/install-dependencies.sh "${groups[@]}"; then
    cat >&2 << END
The system lacks a compiler or libraries that uf-virial needs. To get them without root, put one of
micromamba, mamba and conda on your PATH, and give this command again. micromamba is a single file:
see https://mamba.readthedocs.io. Many clusters also offer conda or miniforge as a module.
docs/installing.md lists the libraries, should you want to install them yourself.
END
    return 1
  fi
}

# Makes the environment, and lets this script and its children see it.
use_environment() {
  local packages
  if [[ $environment == *[[:space:],\;:\'\"\$]* ]]; then
    echo "conda-forge's compilers and make do not work in $environment, whose path has a blank," \
      "a quote or one of , ; : \$. Name another folder with --environment." >&2
    return 1
  fi
  if ((site_mpi)); then
    if ! MPI_CXX=$(command -v mpicxx) || ! launcher=$(command -v mpirun || command -v mpiexec); then
      echo "--site-mpi needs mpicxx and mpirun. Load your site's compiler and MPI modules first." >&2
      return 1
    fi
    CC=$(command -v "${CC:-gcc}") CXX=$(command -v "${CXX:-g++}")
    if [[ -x $environment/bin/mpirun ]]; then
      echo "$environment has an MPI of its own, whose libraries would be mixed with your site's." \
        "Delete it, or name another folder with --environment." >&2
      return 1
    fi
    echo "Using the environment $environment, with your site's $CXX and $MPI_CXX."
  else
    CC=$environment/bin/gcc CXX=$environment/bin/g++ MPI_CXX=$environment/bin/mpicxx
    launcher=$environment/bin/mpirun
    echo "Using the environment $environment, with its own compiler and Open MPI."
  fi
  mapfile -t packages < <(packages_of $((!site_mpi)) environment.yml "${groups[@]/test/tests/environment.yml}")
  make_environment "$environment" "${packages[@]}"
  # The programs must find these libraries when no environment is active, as in a batch job.
  export LDFLAGS="-L$environment/lib -Wl,-rpath,$environment/lib ${LDFLAGS:-}"
  export CC CXX CMAKE_PREFIX_PATH=$environment PATH=$environment/bin:$PATH
  settings+=(-DMPI_CXX_COMPILER="$MPI_CXX" -DMPIEXEC_EXECUTABLE="$launcher")
}

# configure GROUP ARGUMENT...: GROUP is "test" if the tests are to be built too, and otherwise empty.
configure() {
  local groups=() settings=() environment='' site_mpi=0 launcher='' way before=''
  if [[ -n $1 ]]; then groups=("$1") settings=(-DUFV_BUILD_TESTS=ON); fi
  shift
  while (($# > 0)); do
    case $1 in
      --environment=?*) environment=${1#*=} ;;
      --environment) environment=${2:?--environment needs a folder} && shift ;;
      --site-mpi) site_mpi=1 ;;
      -h | --help) usage && exit ;;
      *) settings+=("$1") ;;
    esac
    shift
  done
  if [[ -n $environment ]]; then environment=$(cd "${caller_folder:?}" && realpath -m -- "$environment"); fi

  if [[ -f build/packages.txt ]]; then before=$(< build/packages.txt); fi
  if [[ -z $environment && $before == [01]\ /* ]]; then
    environment=${before#* }
    if [[ $before == 1* ]]; then site_mpi=1; fi
  fi
  if ((site_mpi)); then environment=${environment:-$PWD/.environment}; fi
  if [[ -z $environment ]]; then choose_packages; fi
  if [[ -n $environment ]]; then
    use_environment
    way="$site_mpi $environment"
  else
    echo "Using the system's packages."
    way=system
  fi

  # CMake would keep the compiler and the libraries that it found the other way.
  if [[ $way != "${before:-system}" ]]; then rm -rf build/CMakeCache.txt build/CMakeFiles build/bin/mpirun; fi
  mkdir -p build/bin
  printf '%s\n' "$way" > build/packages.txt
  if [[ -n $launcher ]] && ((!site_mpi)); then
    # The job scripts put build/bin first on the PATH, and so start the MPI that was linked.
    printf '#!/usr/bin/env bash\nexec %q "$@"\n' "$launcher" > build/bin/mpirun
    chmod +x build/bin/mpirun
  fi
  # With ccache, the test that installs the Python package reuses the objects of this build.
  if ((${#groups[@]} > 0)) && command -v ccache > /dev/null; then
    export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_BASEDIR=$PWD CCACHE_DIR=${CCACHE_DIR:-$PWD/build/ccache}
    export CCACHE_DEPEND=1 # This spares a run of the preprocessor for each file.
  fi
  cmake -S . -B build "${settings[@]}"
}

# A compiler may take 2 GB, and a login node has many cores but allows each user little memory.
build_jobs() {
  local cores
  cores=$(nproc)
  echo "${CMAKE_BUILD_PARALLEL_LEVEL:-$((cores < 8 ? cores : 8))}"
}
