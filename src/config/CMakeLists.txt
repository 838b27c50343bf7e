ufv_folder(config
  SOURCES config.cpp flat_json.cpp text.cpp
  USES model)
