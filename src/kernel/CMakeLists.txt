ufv_folder(kernel
  SOURCES avx2.cpp avx512.cpp modular.cpp portable.cpp select.cpp series_sums.cpp symmetric_form.cpp
  USES base)
