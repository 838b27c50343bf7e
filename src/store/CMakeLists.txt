ufv_folder(store
  SOURCES build_info.cpp campaign.cpp find_run.cpp graph_listing.cpp hdf5_file.cpp integer_lists.cpp
    json_stream.cpp lock.cpp merge_shards.cpp pool.cpp printed_result.cpp provenance.cpp
    run_folder.cpp run_state.cpp state_file.cpp stored_decimals.cpp summary.cpp summary_file.cpp
  USES config work
  PRIVATE ufv_hdf5 ZLIB::ZLIB)

add_custom_target(ufv_commit BYPRODUCTS commit.inc VERBATIM
  COMMAND ${CMAKE_COMMAND} "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/commit.inc"
    -P "${PROJECT_SOURCE_DIR}/cmake/BuildInfo.cmake")
add_dependencies(ufv_store ufv_commit)
set_source_files_properties(build_info.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  INCLUDE_DIRECTORIES "${CMAKE_CURRENT_BINARY_DIR}"
  COMPILE_DEFINITIONS
    "UFV_VERSION=\"${PROJECT_VERSION}\";UFV_COMPILER=\"${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}\"")
