add_executable(onmf-host
  abilities.cpp arguments.cpp command.cpp help.cpp interruption.cpp layout.cpp main.cpp options.cpp
  factor_table.cpp processes.cpp run_output.cpp summary.cpp
  commands/describe.cpp
  commands/factorise.cpp
  commands/generate.cpp
  commands/inspect.cpp
  commands/list.cpp
  commands/transform.cpp)
target_link_libraries(onmf-host PRIVATE onmf_datasets Boost::program_options)
add_dependencies(onmf-host onmf_plugins)

add_subdirectory(authoring)
add_subdirectory(compare)
