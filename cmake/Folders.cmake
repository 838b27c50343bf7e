# ufv_folder(<name> SOURCES <files...> [USES <folders...>] [PUBLIC <libraries...>] [PRIVATE <libraries...>])
#
# Makes the current folder of src/ the library ufv_<name>. Its sources see their own headers and
# those of the folders that they use, directly or through others, and no more. For that, src/ itself
# is on no include path: each library brings a directory that holds only a link to its own folder.
function(ufv_folder name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;USES;PUBLIC;PRIVATE")
  set(headers "${PROJECT_BINARY_DIR}/src/headers/${name}")
  file(MAKE_DIRECTORY "${headers}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${headers}/${name}" SYMBOLIC)
  list(TRANSFORM arg_USES PREPEND ufv_)

  add_library(ufv_${name} STATIC ${arg_SOURCES})
  target_include_directories(ufv_${name} PUBLIC "${headers}")
  target_link_libraries(ufv_${name} PUBLIC ${arg_USES} ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
  # A static library need not wait for the others, so all folders compile side by side.
  set_target_properties(ufv_${name} PROPERTIES OPTIMIZE_DEPENDENCIES ON)
  # The headers of Boost, GMP and nlohmann_json take far longer to compile than our own code. So a
  # folder is compiled in one pass, which takes half the time of one pass for each file.
  set_target_properties(ufv_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endfunction()
