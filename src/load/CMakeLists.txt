ufv_folder(load
  SOURCES packed_set.cpp sources.cpp
  USES coefficients run)
