ufv_folder(numerics
  SOURCES anderson_acceleration.cpp chebyshev.cpp discriminant.cpp
    hankel_transform.cpp lagrange_extrapolation.cpp pade.cpp real.cpp
  SEPARATE differential_approximants.cpp
  USES base
  PUBLIC MPFR::MPFR ufv_boost Eigen3::Eigen)
# Eigen's eigensolver is slow to optimise, and gets only small matrices here.
set_source_files_properties(differential_approximants.cpp PROPERTIES COMPILE_OPTIONS -O1)
