cmake_minimum_required(VERSION 3.20)
project(consumer CXX)

if(UFVIRIAL_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(ufvirial GIT_REPOSITORY "${UFVIRIAL_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(ufvirial)
else()
  find_package(ufvirial 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE ufvirial::ufvirial)
