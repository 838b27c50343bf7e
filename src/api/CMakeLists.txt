# The library that others link. Being shared, it keeps its dependencies to itself.
add_library(ufvirial SHARED ufvirial.cpp)
add_library(ufvirial::ufvirial ALIAS ufvirial)
target_include_directories(ufvirial PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(ufvirial PRIVATE ufv_run ufv_thermo)
set_target_properties(ufvirial PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/src")
