ufv_folder(base
  SOURCES files.cpp json.cpp numbers.cpp words.cpp
  PUBLIC GMP::GMP fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
