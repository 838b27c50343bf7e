ufv_folder(api
  SOURCES fluid.cpp questions.cpp ufvirial.cpp
  USES load questions run
  PRIVATE ${CMAKE_DL_LIBS})
target_include_directories(ufv_api PUBLIC "${PROJECT_SOURCE_DIR}/include")

# The library that others link. Being shared, it keeps its dependencies to itself.
add_library(ufvirial SHARED $<TARGET_OBJECTS:ufv_api>)
add_library(ufvirial::ufvirial ALIAS ufvirial)
target_include_directories(ufvirial PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(ufvirial PRIVATE ufv_api)
set_target_properties(ufvirial PROPERTIES
  VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
  LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/src")

# The shipped tables lie at the same place in a build as in an installation.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/uf-virial")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/data" "${PROJECT_BINARY_DIR}/share/uf-virial/data" SYMBOLIC)
