find_package(GTest REQUIRED)
file(GLOB test_sources CONFIGURE_DEPENDS */*_test.cpp)
add_executable(ufv-tests ${test_sources} kernel/eight_lanes.cpp)
set_source_files_properties(kernel/eight_lanes.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# GoogleTest's headers take longer to compile than a test file does, so several files share one pass.
set_target_properties(ufv-tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
target_compile_options(ufv-tests PRIVATE -O1 -Wno-psabi)
target_include_directories(ufv-tests PRIVATE .)
target_compile_definitions(ufv-tests PRIVATE "UFV_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
target_link_libraries(ufv-tests PRIVATE ufv_api ufv_app GTest::gtest_main)
add_test(NAME library COMMAND ufv-tests)

# Without libFuzzer the harness is only compiled, which keeps it in step with the code.
if(UFV_FUZZ)
  add_executable(ufv-fuzz fuzz/parsers.cpp)
  target_link_options(ufv-fuzz PRIVATE -fsanitize=fuzzer)
else()
  add_library(ufv-fuzz OBJECT fuzz/parsers.cpp)
  target_compile_options(ufv-fuzz PRIVATE -O0)
endif()
target_link_libraries(ufv-fuzz PRIVATE ufv_app ufv_run)

# simulation/states.py compiles this itself, for speed. It is built here so that the linters see it.
add_library(ufv-monte-carlo OBJECT simulation/monte_carlo.cpp)
target_compile_options(ufv-monte-carlo PRIVATE -O0)

# The outside project of test_install.py, built here too so that the linters see it.
add_executable(ufv-consumer consumer/main.cpp)
target_link_libraries(ufv-consumer PRIVATE ufvirial::ufvirial)

file(GLOB program_tests CONFIGURE_DEPENDS programs/test_*.py)
foreach(file IN LISTS program_tests)
  cmake_path(GET file STEM name)
  string(REPLACE "test_" "" name "${name}")
  add_test(NAME ${name} COMMAND ${UFV_PYTHON} -B -m pytest -q -p no:cacheprovider "${file}")
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "UFV_BUILD=${PROJECT_BINARY_DIR}"
    SKIP_REGULAR_EXPRESSION "\n[0-9]+ skipped in")
endforeach()
# The longest start first, so that none is left to run alone at the end.
set_tests_properties(python PROPERTIES COST 3)
set_tests_properties(library PROPERTIES COST 2)
set_tests_properties(values PROPERTIES COST 1)
