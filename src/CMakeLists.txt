# Each folder may use only those before it. docs/development.md says what their jobs are.
include(Folders)
foreach(folder base numerics graph kernel model sums engine work config store run coefficients load hnc
    thermo phases questions inspect api)
  add_subdirectory(${folder})
endforeach()
if(UFV_BUILD_PROGRAMS)
  add_subdirectory(app)
endif()
