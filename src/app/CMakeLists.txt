ufv_folder(app
  SOURCES arguments.cpp program.cpp
  USES run
  PRIVATE CLI11::CLI11)

add_executable(uf-virial-mpi main_mpi.cpp)
target_link_libraries(uf-virial-mpi PRIVATE ufv_app ufv_mpi)

add_executable(uf-virial main.cpp input_result.cpp output.cpp
  commands/coexistence.cpp commands/critical.cpp commands/eos.cpp commands/exact.cpp
  commands/export.cpp commands/graph.cpp commands/graphs.cpp commands/lennard_jones.cpp
  commands/merge.cpp commands/pair_correlation.cpp commands/potential.cpp commands/status.cpp
  commands/table.cpp commands/verify.cpp)
target_link_libraries(uf-virial PRIVATE ufv_app ufv_thermo)

# The shipped tables lie at the same place relative to the program, built or installed.
set_property(SOURCE input_result.cpp
  PROPERTY COMPILE_DEFINITIONS "UFV_DATA_FROM_PROGRAM=\"../share/uf-virial/data\"")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/uf-virial")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/data" "${PROJECT_BINARY_DIR}/share/uf-virial/data" SYMBOLIC)
