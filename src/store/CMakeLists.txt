ufv_folder(store LIGHTLY_OPTIMISED
  SOURCES folder/campaign.cpp folder/find_run.cpp folder/lock.cpp
    folder/merge_shards.cpp folder/printed_result.cpp folder/run_folder.cpp graph_listing.cpp
    hdf5/hdf5_file.cpp hdf5/integer_lists.cpp hdf5/state_file.cpp provenance.cpp run_state.cpp
    summary/json_stream.cpp summary/pool.cpp summary/stored_decimals.cpp summary/summary.cpp
    summary/summary_file.cpp
  SEPARATE build_info.cpp
  USES config work
  PRIVATE ufv_hdf5 ZLIB::ZLIB)

add_custom_target(ufv_commit BYPRODUCTS commit.inc VERBATIM
  COMMAND ${CMAKE_COMMAND} "-DSOURCE=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/commit.inc"
    -P "${PROJECT_SOURCE_DIR}/cmake/BuildInfo.cmake")
add_dependencies(ufv_store ufv_commit)
set_source_files_properties(build_info.cpp PROPERTIES
  INCLUDE_DIRECTORIES "${CMAKE_CURRENT_BINARY_DIR}"
  COMPILE_DEFINITIONS
    "UFV_VERSION=\"${PROJECT_VERSION}\";UFV_COMPILER=\"${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}\"")
