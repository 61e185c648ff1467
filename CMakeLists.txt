cmake_minimum_required(VERSION 3.21)
project(outlast VERSION 0.1.0 DESCRIPTION "Reliability mathematics, right in both tails" LANGUAGES CXX)

option(OUTLAST_BUILD_TESTS "Build the tests (needs Catch2)" ${PROJECT_IS_TOP_LEVEL})
option(OUTLAST_BUILD_EXAMPLES "Build the examples" ${PROJECT_IS_TOP_LEVEL})
option(OUTLAST_BUILD_BENCHMARKS "Build the benchmarks (needs Google Benchmark)" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

find_package(Boost 1.74 CONFIG REQUIRED)
find_package(Threads REQUIRED)
# Eigen's version file rejects every major version but the one asked for, so the check is made here.
find_package(Eigen3 CONFIG REQUIRED)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Outlast needs Eigen 3.4 or later, found ${Eigen3_VERSION}")
endif()

include(GNUInstallDirs)
add_library(outlast INTERFACE)
add_library(outlast::outlast ALIAS outlast)
target_compile_features(outlast INTERFACE cxx_std_20)
target_include_directories(outlast INTERFACE
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(outlast INTERFACE Boost::headers Eigen3::Eigen Threads::Threads)

include(CMakePackageConfigHelpers)
set(outlast_config_dir ${CMAKE_INSTALL_DATADIR}/cmake/outlast)
file(CONFIGURE OUTPUT outlast-config.cmake @ONLY CONTENT [[
include(CMakeFindDependencyMacro)
find_dependency(Boost 1.74 CONFIG)
find_dependency(Eigen3 CONFIG)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/outlast-targets.cmake")
]])
write_basic_package_version_file(outlast-config-version.cmake COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
install(TARGETS outlast EXPORT outlast-targets)
install(EXPORT outlast-targets NAMESPACE outlast:: DESTINATION ${outlast_config_dir})
install(FILES ${PROJECT_BINARY_DIR}/outlast-config.cmake ${PROJECT_BINARY_DIR}/outlast-config-version.cmake
  DESTINATION ${outlast_config_dir})
install(DIRECTORY include/outlast TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)

if(OUTLAST_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(OUTLAST_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(OUTLAST_BUILD_BENCHMARKS)
  add_subdirectory(tests/benchmarks)
endif()
