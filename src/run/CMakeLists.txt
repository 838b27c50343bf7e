ufv_folder(run
  SOURCES compute_thread.cpp coordinator.cpp forecast.cpp log.cpp merge.cpp messages.cpp plan.cpp session.cpp
    signals.cpp
  USES store)

# Only uf-virial-mpi links this part, so the library and uf-virial need no MPI.
if(UFV_BUILD_PROGRAMS)
  add_library(ufv_mpi STATIC launcher.cpp mpi.cpp mpi_channel.cpp)
  target_compile_definitions(ufv_mpi PRIVATE "UFV_MPI_LAUNCHER=\"${MPIEXEC_EXECUTABLE}\"")
  target_link_libraries(ufv_mpi PUBLIC ufv_run PRIVATE MPI::MPI_CXX)
endif()
