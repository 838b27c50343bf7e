ufv_folder(thermo
  SOURCES equation_of_state.cpp lennard_jones.cpp pair_correlation.cpp potential_table.cpp
    radius_of_convergence.cpp reference_formula.cpp structure.cpp virial_series.cpp
  USES coefficients hnc)
