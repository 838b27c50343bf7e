ufv_folder(app
  SOURCES program.cpp
  USES answers run
  PRIVATE CLI11::CLI11)

add_executable(uf-virial-mpi main_mpi.cpp)
target_link_libraries(uf-virial-mpi PRIVATE ufv_app ufv_mpi)

add_executable(uf-virial main.cpp find_input.cpp print.cpp commands/compare.cpp commands/exact.cpp
  commands/export.cpp commands/merge.cpp commands/questions.cpp commands/status.cpp commands/summary.cpp
  commands/table.cpp
  commands/verify.cpp)
target_link_libraries(uf-virial PRIVATE ufv_app)
set_target_properties(uf-virial PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# Nothing here is worth the time that the optimiser would spend on CLI11 and nlohmann_json.
target_compile_options(ufv_app PRIVATE -O1)
target_compile_options(uf-virial PRIVATE -O1)
