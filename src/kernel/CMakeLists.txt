ufv_folder(kernel
  SOURCES instruction_sets/select.cpp
    digits/digit_plan.cpp digits/digit_sums.cpp
    modular/modular.cpp modular/modular_portable.cpp modular/series_sums.cpp modular/symmetric_form.cpp
    subset_series/subset_series.cpp
  # These include the same templates for different instruction sets.
  SEPARATE modular/modular_avx2.cpp modular/modular_avx512.cpp instruction_sets/avx2.cpp
    instruction_sets/avx512.cpp instruction_sets/neon.cpp instruction_sets/portable.cpp
  USES base)
