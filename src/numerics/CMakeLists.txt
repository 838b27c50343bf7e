ufv_folder(numerics
  SOURCES anderson_acceleration.cpp chebyshev.cpp differential_approximants.cpp discriminant.cpp
    hankel_transform.cpp lagrange_extrapolation.cpp pade.cpp real.cpp
  USES base
  PUBLIC MPFR::MPFR ufv_boost Eigen3::Eigen)
