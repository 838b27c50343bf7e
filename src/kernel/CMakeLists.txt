ufv_folder(kernel
  SOURCES avx2.cpp avx512.cpp floating_avx2.cpp floating_avx512.cpp floating_neon.cpp
    floating_portable.cpp modular.cpp portable.cpp select.cpp series_sums.cpp symmetric_form.cpp
  USES base)
# These include the same templates for different instruction sets.
set_source_files_properties(avx2.cpp avx512.cpp floating_avx2.cpp floating_avx512.cpp floating_neon.cpp
  floating_portable.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
