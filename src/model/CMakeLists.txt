ufv_folder(model
  SOURCES attractive.cpp model.cpp problem.cpp scaled.cpp settings.cpp two_gaussian.cpp
  USES base)
