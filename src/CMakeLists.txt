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

if(NOT UFV_BUILD_PROGRAMS)
  return()
endif()

add_library(ufv_arguments STATIC app/arguments.cpp app/program.cpp)
target_link_libraries(ufv_arguments PUBLIC ufv_core PRIVATE CLI11::CLI11)

add_executable(uf-virial-mpi app/main_mpi.cpp run/mpi.cpp)
target_link_libraries(uf-virial-mpi PRIVATE ufv_arguments MPI::MPI_CXX)
