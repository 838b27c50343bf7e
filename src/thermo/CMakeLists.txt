ufv_folder(thermo
  SOURCES discriminant.cpp lennard_jones.cpp pair_correlation.cpp phases.cpp potential.cpp real.cpp
    virial_series.cpp
  USES sums
  PUBLIC MPFR::MPFR Boost::boost)
