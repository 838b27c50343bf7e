# Every library is found by the usual hints: CMAKE_PREFIX_PATH, or <Name>_ROOT.

# ufv_require(<Debian package> <arguments of find_package...>) names the package if it is missing.
macro(ufv_require package name)
  find_package(${name} ${ARGN})
  if(NOT ${name}_FOUND)
    message(FATAL_ERROR "${name} was not found. On Debian or Ubuntu, install the package ${package}. "
      "Elsewhere, install your system's counterpart, or give its folder as -D${name}_ROOT=...")
  endif()
endmacro()

find_package(Threads REQUIRED)
ufv_require(zlib1g-dev ZLIB)
ufv_require(libfmt-dev fmt)
ufv_require(nlohmann-json3-dev nlohmann_json 3.9)
# Only Boost's headers are needed, and some packages of them lack Boost's own CMake config.
find_path(Boost_INCLUDE_DIR boost/multiprecision/mpfr.hpp
  HINTS ${Boost_ROOT} ${BOOST_ROOT} ${BOOST_INCLUDEDIR} ENV Boost_ROOT ENV BOOST_ROOT PATH_SUFFIXES include)
if(NOT Boost_INCLUDE_DIR)
  message(FATAL_ERROR "Boost was not found. On Debian or Ubuntu, install the package libboost-dev. "
    "Elsewhere, install your system's counterpart, or give its folder as -DBoost_ROOT=...")
endif()
file(STRINGS "${Boost_INCLUDE_DIR}/boost/version.hpp" boost_version REGEX "define BOOST_VERSION ")
string(REGEX MATCH "[0-9]+" boost_version "${boost_version}")
if(boost_version LESS 107100)
  message(FATAL_ERROR "The Boost in ${Boost_INCLUDE_DIR} is older than 1.71, which is needed")
endif()
add_library(ufv_boost INTERFACE)
target_include_directories(ufv_boost SYSTEM INTERFACE "${Boost_INCLUDE_DIR}")
ufv_require(libeigen3-dev Eigen3 NO_MODULE)
# The config of Eigen 5 refuses a request for 3.4.
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen ${Eigen3_VERSION} was found, but 3.4 or later is needed")
endif()
ufv_require(libgmp-dev GMP)
ufv_require(libmpfr-dev MPFR)
ufv_require(libnauty2-dev Nauty)
set(MPI_CXX_SKIP_MPICXX ON)
if(UFV_BUILD_PROGRAMS)
  ufv_require(libopenmpi-dev MPI COMPONENTS CXX)
  ufv_require(libcli11-dev CLI11 2.0)
endif()

# No version is asked for, because the CMake config of HDF5 2 refuses a request for 1.10.
ufv_require(libhdf5-dev HDF5 COMPONENTS C)
if(HDF5_VERSION AND HDF5_VERSION VERSION_LESS 1.10)
  message(FATAL_ERROR "HDF5 ${HDF5_VERSION} was found, but 1.10 or later is needed")
endif()
add_library(ufv_hdf5 INTERFACE)
foreach(target HDF5::HDF5 hdf5::hdf5 hdf5-shared hdf5::hdf5-shared hdf5-static hdf5::hdf5-static)
  if(TARGET ${target})
    target_link_libraries(ufv_hdf5 INTERFACE ${target})
    break()
  endif()
endforeach()
# The header of a parallel HDF5 includes mpi.h, although we call nothing of MPI through it.
if(HDF5_IS_PARALLEL OR HDF5_PROVIDES_PARALLEL OR HDF5_ENABLE_PARALLEL)
  ufv_require(libopenmpi-dev MPI COMPONENTS CXX)
  target_link_libraries(ufv_hdf5 INTERFACE MPI::MPI_CXX)
endif()
