ufv_folder(engine
  SOURCES approximate.cpp direct.cpp engine.cpp gaussian_sum.cpp moments.cpp pair_correlation.cpp
    partition.cpp power_series.cpp recursive.cpp repulsion.cpp small_subsets.cpp symbolic_dimension.cpp
  USES graph kernel sums)
