# A user's project, built against the installed package.
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES CXX)

find_package(outlast 0.1 CONFIG REQUIRED)
# Both files include every header, so a definition that is not inline fails to link.
add_executable(consumer main.cpp other.cpp)
target_link_libraries(consumer PRIVATE outlast::outlast)
