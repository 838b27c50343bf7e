ufv_folder(engine
  SOURCES approximate.cpp direct.cpp engine.cpp engine_types.cpp floating.cpp floating_sums.cpp
    gaussian_sum.cpp kernel_proof.cpp moments.cpp pair_correlation.cpp
    partition.cpp power_series.cpp recursive.cpp repulsion.cpp
    repulsion_engine.cpp small_subsets.cpp symbolic_dimension.cpp
    subset_sums.cpp upper_levels.cpp
  USES graph kernel sums)
