# A project outside this one, in C++ alone and of an older standard than the binding needs.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 11)

find_package(sampling 1.0 REQUIRED COMPONENTS ${COMPONENTS})
file(WRITE ${PROJECT_BINARY_DIR}/standard.cpp "static_assert(__cplusplus >= 201703, \"It needs C++17\");\nint main() {}\n")
add_executable(standard ${PROJECT_BINARY_DIR}/standard.cpp)
target_link_libraries(standard PRIVATE sampling::sampling)
if(COMPONENTS)
  add_executable(thread_level thread_level.cpp)
  target_link_libraries(thread_level PRIVATE sampling::mpi)
endif()
