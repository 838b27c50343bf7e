ufv_folder(sums
  SOURCES checksum.cpp coefficients.cpp decimal.cpp estimate.cpp expression.cpp float_matrix.cpp identities.cpp
    packed_integers.cpp pooling.cpp remainder.cpp stored_order.cpp table.cpp uncertainty.cpp
    virial_order.cpp
  USES graph model
  PRIVATE MPFR::MPFR)
