ufv_folder(store
  SOURCES hdf5_file.cpp lock.cpp printed_result.cpp provenance.cpp run_folder.cpp run_state.cpp
  USES config work
  PRIVATE HDF5::HDF5 ZLIB::ZLIB)
set_property(SOURCE provenance.cpp PROPERTY COMPILE_DEFINITIONS "UFV_VERSION=\"${PROJECT_VERSION}\"")
