# ufv_folder(<name> SOURCES <files...> [SEPARATE <files...>] [USES <folders...>]
#            [PUBLIC <libraries...>] [PRIVATE <libraries...>] [LIGHTLY_OPTIMISED])
#
# Makes the current folder of src/ the library ufv_<name>. Its sources see their own headers and
# those of the folders that they use, directly or through others, and no more. For that, src/ itself
# is on no include path: each library brings a directory that holds only a link to its own folder.
#
# The headers of Boost, GMP and nlohmann_json take far longer to compile than our own code. So the
# SOURCES are compiled in one pass, which takes half the time of one pass for each file, and only the
# SEPARATE ones on their own. LIGHTLY_OPTIMISED compiles faster, and suits a folder without inner loops.
function(ufv_folder name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "LIGHTLY_OPTIMISED" "" "SOURCES;SEPARATE;USES;PUBLIC;PRIVATE")
  set(headers "${PROJECT_BINARY_DIR}/src/headers/${name}")
  file(MAKE_DIRECTORY "${headers}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${headers}/${name}" SYMBOLIC)
  list(TRANSFORM arg_USES PREPEND ufv_)

  # CMake's UNITY_BUILD would write absolute paths, by which ccache cannot know another checkout.
  list(TRANSFORM arg_SOURCES REPLACE ".+" "#include \"${name}/\\0\"\n" OUTPUT_VARIABLE lines)
  list(JOIN lines "" lines)
  file(CONFIGURE OUTPUT all_sources.cpp CONTENT "${lines}")
  add_library(ufv_${name} STATIC "${CMAKE_CURRENT_BINARY_DIR}/all_sources.cpp" ${arg_SEPARATE})
  if(arg_LIGHTLY_OPTIMISED)
    target_compile_options(ufv_${name} PRIVATE -O1)
  endif()
  target_include_directories(ufv_${name} PUBLIC "${headers}")
  target_link_libraries(ufv_${name} PUBLIC ${arg_USES} ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  # A static library need not wait for the others, so all folders compile side by side.
  set_target_properties(ufv_${name} PROPERTIES OPTIMIZE_DEPENDENCIES ON)
endfunction()
