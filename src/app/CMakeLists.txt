ufv_folder(app LIGHTLY_OPTIMISED
  SOURCES arguments.cpp brief_view.cpp print.cpp program.cpp
  USES inspect run
  PRIVATE CLI11::CLI11)

add_executable(uf-virial-mpi main_mpi.cpp)
target_link_libraries(uf-virial-mpi PRIVATE ufv_app ufv_mpi)

add_executable(uf-virial main.cpp options.cpp commands/checks.cpp commands/coefficients.cpp
  commands/export.cpp commands/graphs.cpp commands/merge.cpp commands/status.cpp commands/summary.cpp
  commands/thermodynamics.cpp)
target_link_libraries(uf-virial PRIVATE ufv_app)
set_target_properties(uf-virial PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# Nothing here is worth the time that the optimiser would spend on CLI11 and nlohmann_json.
target_compile_options(uf-virial PRIVATE -O1)
