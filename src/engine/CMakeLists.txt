ufv_folder(engine
  SOURCES engine.cpp engine_types.cpp kernel_self_test.cpp moments.cpp power_series.cpp upper_levels.cpp
    exact/exact_low_powers.cpp exact/partition.cpp exact/subset_sums.cpp exact/subset_walk.cpp
    floating/floating.cpp floating/floating_sums.cpp
    paper/approximate.cpp paper/direct.cpp paper/recursive.cpp
    repulsion/floating_repulsion.cpp repulsion/repulsion.cpp repulsion/repulsion_engine.cpp
    sampled/extrapolation.cpp sampled/inclusion.cpp sampled/low_powers.cpp sampled/multilevel.cpp
    sampled/multilevel_design.cpp sampled/multilevel_sums.cpp sampled/pilot.cpp sampled/sampled.cpp
    sampled/multilevel_forecast.cpp sampled/two_level_forecast.cpp
    sampled/two_level.cpp sampled/two_level_design.cpp
    variants/gaussian_sum.cpp variants/pair_correlation.cpp variants/symbolic_dimension.cpp
  USES graph kernel sums)
