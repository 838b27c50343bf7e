ufv_folder(inspect LIGHTLY_OPTIMISED
  SOURCES compare.cpp compare_report.cpp status.cpp verify.cpp
  USES load questions)
