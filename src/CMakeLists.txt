# nauty's graph generator is a program; these names make it a function.
add_library(ufv_geng OBJECT "${NAUTY_GENG_SOURCE}")
target_compile_definitions(ufv_geng PRIVATE GENG_MAIN=ufv_geng_main OUTPROC=ufv_geng_output)
target_compile_options(ufv_geng PRIVATE -w -fvisibility=hidden)
target_link_libraries(ufv_geng PRIVATE Nauty::Nauty)

file(GLOB core_sources CONFIGURE_DEPENDS
  base/*.cpp graph/*.cpp kernel/*.cpp series/*.cpp engine/*.cpp store/*.cpp run/*.cpp thermo/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/run/mpi\\.cpp$")
add_library(ufv_core STATIC ${core_sources} $<TARGET_OBJECTS:ufv_geng>)
target_include_directories(ufv_core PUBLIC .)
target_link_libraries(ufv_core
  PUBLIC MPFR::MPFR GMP::GMP fmt::fmt Boost::boost Threads::Threads
  PRIVATE Nauty::Nauty HDF5::HDF5 ZLIB::ZLIB nlohmann_json::nlohmann_json)
set_property(SOURCE store/provenance.cpp
  PROPERTY COMPILE_DEFINITIONS "UFV_VERSION=\"${PROJECT_VERSION}\"")

# The library that others link. Being shared, it keeps its dependencies to itself.
add_library(ufvirial SHARED api/ufvirial.cpp)
add_library(ufvirial::ufvirial ALIAS ufvirial)
target_include_directories(ufvirial PUBLIC
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(ufvirial PRIVATE ufv_core)
set_target_properties(ufvirial PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

if(NOT UFV_BUILD_PROGRAMS)
  return()
endif()

add_library(ufv_arguments STATIC app/arguments.cpp app/program.cpp)
target_link_libraries(ufv_arguments PUBLIC ufv_core PRIVATE CLI11::CLI11)

add_executable(uf-virial-mpi app/main_mpi.cpp run/mpi.cpp)
target_link_libraries(uf-virial-mpi PRIVATE ufv_arguments MPI::MPI_CXX)

file(GLOB command_sources CONFIGURE_DEPENDS app/commands/*.cpp)
add_executable(uf-virial app/main.cpp app/sheet.cpp app/source.cpp ${command_sources})
target_link_libraries(uf-virial PRIVATE ufv_arguments)

# The shipped tables lie at the same place relative to the program, built or installed.
set(data_from_program ../share/uf-virial/data)
set_property(SOURCE app/source.cpp
  PROPERTY COMPILE_DEFINITIONS "UFV_DATA_FROM_PROGRAM=\"${data_from_program}\"")
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/uf-virial")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/data" "${PROJECT_BINARY_DIR}/share/uf-virial/data" SYMBOLIC)
