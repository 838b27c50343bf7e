ufv_folder(inspect
  SOURCES compare.cpp compare_report.cpp status.cpp verify.cpp
  USES load questions)
target_compile_options(ufv_inspect PRIVATE -O1)
