ufv_folder(coefficients LIGHTLY_OPTIMISED
  SOURCES coefficient_set.cpp reference_fit.cpp
  USES sums)

set(formula "${PROJECT_SOURCE_DIR}/data/reference-fluid/formula.json")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${formula}")
file(READ "${formula}" formula_text)
file(CONFIGURE OUTPUT reference_formula.inc CONTENT "R\"(@formula_text@)\"\n" @ONLY)
target_include_directories(ufv_coefficients PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
