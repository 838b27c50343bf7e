ufv_folder(thermo
  SOURCES artefacts.cpp branches.cpp discriminant.cpp equation_of_state.cpp fluid.cpp integral_equation.cpp
    lennard_jones.cpp pade.cpp pair_correlation.cpp phases.cpp potential.cpp
    potential_table.cpp radial_transform.cpp
    real.cpp resummation.cpp structure.cpp
    verdicts.cpp virial_series.cpp
  USES coefficients
  PUBLIC MPFR::MPFR Boost::boost)
