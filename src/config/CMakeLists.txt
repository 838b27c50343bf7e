# It needs the list of engines, but none of their headers.
ufv_folder(config
  SOURCES config.cpp flat_json.cpp paths.cpp text.cpp times.cpp
  USES model)
target_link_libraries(ufv_config INTERFACE $<LINK_ONLY:ufv_engine>)
