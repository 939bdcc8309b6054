cmake_minimum_required(VERSION 3.21)
project(onmf VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "Orthogonal nonnegative matrix factorisation with plugin solvers")

option(ONMF_TESTS "Build the tests" ON)
option(ONMF_WERROR "Treat warnings as errors" OFF)
option(ONMF_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

include(cmake/BuildSettings.cmake)
include(cmake/Dependencies.cmake)
include(cmake/AddPlugin.cmake)

add_subdirectory(framework)
add_subdirectory(plugins)
add_subdirectory(datasets)
add_subdirectory(tools/host)
add_subdirectory(tools/benchmarks)
add_subdirectory(packaging)

if(ONMF_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
