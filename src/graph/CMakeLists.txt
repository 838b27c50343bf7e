ufv_folder(graph
  SOURCES edge_split.cpp geng_program.cpp graph.cpp kirchhoff.cpp labelled_sums.cpp
    listing_fingerprint.cpp minor_tree.cpp orbits.cpp series_classes.cpp
    tree_polynomials.cpp vertex_partitions.cpp
  # nauty's header defines short names such as `bit` and `graph`, which must not reach the other files.
  SEPARATE nauty.cpp
  USES base
  PRIVATE Nauty::Nauty ${CMAKE_DL_LIBS})

if(NAUTY_GENG_SOURCE)
  # nauty's graph generator is a program. These two names make it a function that we can call.
  add_library(ufv_geng OBJECT "${NAUTY_GENG_SOURCE}")
  target_compile_definitions(ufv_geng PRIVATE GENG_MAIN=ufv_geng_main OUTPROC=ufv_geng_output)
  target_compile_options(ufv_geng PRIVATE -w -fvisibility=hidden)
  target_link_libraries(ufv_geng PRIVATE Nauty::Nauty)
  target_sources(ufv_graph PRIVATE $<TARGET_OBJECTS:ufv_geng>)
else()
  set(geng "${NAUTY_GENG_PROGRAM}")
  if(UFV_BUNDLE_GENG)
    set(geng ufv-geng)
    file(REAL_PATH "${NAUTY_GENG_PROGRAM}" original)
    install(PROGRAMS "${original}" DESTINATION ufvirial RENAME ${geng})
  endif()
  set_source_files_properties(nauty.cpp PROPERTIES COMPILE_DEFINITIONS "UFV_GENG_PROGRAM=\"${geng}\"")
endif()
