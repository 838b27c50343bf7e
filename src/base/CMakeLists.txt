ufv_folder(base
  SOURCES argument.cpp double_double.cpp files.cpp fixed_point_sums.cpp
    floating_point.cpp global_lock.cpp
    interruption.cpp json.cpp numbers.cpp pattern.cpp words.cpp
  PUBLIC GMP::GMP fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
