cmake_minimum_required(VERSION 3.16)
project(vacuum LANGUAGES CXX)
set(CMAKE_CXX_STANDARD 17)
find_package(thigmo REQUIRED)

add_executable(vacuum vacuum.cpp)
target_link_libraries(vacuum PRIVATE thigmo::static)

add_executable(vacuum_shared vacuum.cpp)
target_link_libraries(vacuum_shared PRIVATE thigmo::shared)
