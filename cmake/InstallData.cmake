# ufv_install_data(<folder> [PATTERN <name> EXCLUDE]...) installs data/ there. Its formula.json is a link
# into python/reference, which holds the one copy, so the file itself is installed in the link's place.
function(ufv_install_data destination)
  install(DIRECTORY "${PROJECT_SOURCE_DIR}/data" DESTINATION "${destination}"
    PATTERN formula.json EXCLUDE ${ARGN})
  file(REAL_PATH "${PROJECT_SOURCE_DIR}/data/reference-fluid/formula.json" formula)
  install(FILES "${formula}" DESTINATION "${destination}/data/reference-fluid")
endfunction()
