# What was released must keep working. Nothing under v1/ may change.
set(v1 ${CMAKE_CURRENT_SOURCE_DIR}/v1)
add_test(NAME released.unchanged COMMAND sha256sum --check --strict --quiet SHA256SUMS
         WORKING_DIRECTORY ${v1})

add_library(v1_layout OBJECT v1/layout.cpp)
target_link_libraries(v1_layout PRIVATE onmf::abi)
add_library(v1_kit_calls OBJECT v1/kit_calls.cpp)
target_link_libraries(v1_kit_calls PRIVATE onmf::kit)
target_compile_options(v1_kit_calls PRIVATE -O0)

# Each plugin twice: as it was compiled at the release, and as its source compiles today.
foreach(name IN ITEMS v1_solver v1_step v1_stop v1_init)
  foreach(built IN ITEMS then now)
    onmf_add_plugin(${name}_${built} v1/plugins/${name}.cpp)
    set_target_properties(${name}_${built} PROPERTIES
      OUTPUT_NAME ${name} LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/${built})
    target_compile_options(${name}_${built} PRIVATE -O0)
    list(APPEND plugins ${name}_${built})
  endforeach()
  target_include_directories(${name}_then BEFORE PRIVATE ${v1}/include)
  onmf_check_plugin(${name}_then)
endforeach()

onmf_add_tests(released layout_test.cpp plugins_test.cpp stored_test.cpp)
target_compile_definitions(released_tests PRIVATE
  V1_DIR="${v1}" PLUGINS_DIR="${CMAKE_CURRENT_BINARY_DIR}" COMPILER="${CMAKE_CXX_COMPILER}"
  $<$<BOOL:${ONMF_HAS_MPI}>:WITH_MPI>)
add_dependencies(released_tests onmf-host v1_layout v1_kit_calls ${plugins})
