ufv_folder(inspect
  SOURCES compare.cpp compare_report.cpp status.cpp verify.cpp
  USES load questions)
