# The compiled part of the package `ufvirial`. It holds the library, and so needs no copy of it installed.
ufv_require(python3-dev Python 3.10 COMPONENTS Interpreter Development.Module)
ufv_require(pybind11-dev pybind11 CONFIG)

pybind11_add_module(_native NO_EXTRAS native.cpp)
target_link_libraries(_native PRIVATE ufv_api)
target_compile_options(_native PRIVATE -O1)

if(UFV_BUILD_PYTHON)
  install(TARGETS _native LIBRARY DESTINATION ufvirial)
  # Only `uf-virial compare` reads the summaries of single shards, and they are most of the data.
  ufv_install_data(ufvirial/share/uf-virial PATTERN "*-summaries" EXCLUDE)
else()
  # A build for the tests has the whole package in build/python, for the scripts and the benchmarks.
  set(package "${CMAKE_CURRENT_BINARY_DIR}/ufvirial")
  set_target_properties(_native PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${package}")
  file(MAKE_DIRECTORY "${package}")
  file(GLOB modules CONFIGURE_DEPENDS ufvirial/*.py)
  foreach(module IN LISTS modules)
    cmake_path(GET module FILENAME name)
    file(CREATE_LINK "${module}" "${package}/${name}" SYMBOLIC)
  endforeach()
endif()
