add_executable(ufv-peak peak.cpp)
add_executable(ufv-replay replay.cpp root_costs.cpp)
target_link_libraries(ufv-replay PRIVATE ufv_core)
