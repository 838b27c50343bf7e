ufv_folder(thermo
  SOURCES artefacts.cpp discriminant.cpp equation_of_state.cpp integral_equation.cpp
    lennard_jones.cpp pade.cpp pair_correlation.cpp phases.cpp potential.cpp radial_transform.cpp
    real.cpp resummation.cpp structure.cpp
    virial_series.cpp
  USES sums
  PUBLIC MPFR::MPFR Boost::boost)
