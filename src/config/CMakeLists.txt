ufv_folder(config LIGHTLY_OPTIMISED
  SOURCES config.cpp flat_json.cpp paths.cpp text.cpp times.cpp
  USES engine model)
