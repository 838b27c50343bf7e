ufv_folder(load LIGHTLY_OPTIMISED
  SOURCES packed_set.cpp sources.cpp
  USES coefficients run)
