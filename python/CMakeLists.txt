# The compiled part of the package `ufvirial`. It holds the library, and so needs no copy of it installed.
ufv_require(python3-dev Python 3.10 COMPONENTS Interpreter Development.Module)
ufv_require(pybind11-dev pybind11 CONFIG)

# In a build for the tests it is there only for the linter. The tests install the package with pip.
if(NOT UFV_BUILD_PYTHON)
  set(only_on_request EXCLUDE_FROM_ALL)
endif()
pybind11_add_module(_native ${only_on_request} NO_EXTRAS native.cpp)
target_link_libraries(_native PRIVATE ufv_api)
target_compile_options(_native PRIVATE -O1)

if(UFV_BUILD_PYTHON)
  install(TARGETS _native LIBRARY DESTINATION ufvirial)
  install(DIRECTORY "${PROJECT_SOURCE_DIR}/data" DESTINATION ufvirial/share/uf-virial)
endif()
