# Only the sources here read files, so what uses this folder does not see `store`.
ufv_folder(coefficients
  SOURCES coefficient_set.cpp packed_set.cpp sources.cpp
  USES sums
  PRIVATE ufv_store)
