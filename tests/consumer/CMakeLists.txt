cmake_minimum_required(VERSION 3.20)
project(consumer CXX)

if(UFVIRIAL_GIT_URL)
  include(FetchContent)
  # UFVIRIAL_FOLDERS may be empty. Our tests use it to say where the copy goes.
  FetchContent_Declare(ufvirial GIT_REPOSITORY "${UFVIRIAL_GIT_URL}" GIT_TAG main ${UFVIRIAL_FOLDERS})
  FetchContent_MakeAvailable(ufvirial)
else()
  find_package(ufvirial 1.0 REQUIRED)
endif()

add_executable(consumer main.cpp)
target_link_libraries(consumer PRIVATE ufvirial::ufvirial)
