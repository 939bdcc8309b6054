set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/${ONMF_PLUGIN_SUBDIR})

add_custom_target(onmf_plugins)

# A shipped plugin is named after its one source file.
foreach(source IN ITEMS
    solvers/apg_bcd/apg_bcd.cpp
    solvers/ding.cpp
    solvers/mirzal.cpp
    solvers/partition/partition.cpp
    solvers/pg_bcd.cpp
    steps/armijo.cpp
    steps/armijo_warm.cpp
    steps/barzilai_borwein.cpp
    steps/fixed.cpp
    stops/max_iterations.cpp
    stops/objective_change.cpp
    stops/projected_gradient.cpp
    stops/target.cpp
    stops/time_limit.cpp
    inits/kmeans_pp.cpp
    inits/nndsvd.cpp
    inits/random.cpp
    inits/ward.cpp)
  cmake_path(GET source STEM name)
  onmf_add_plugin(${name} ${source})
  add_dependencies(onmf_plugins ${name})
  set_property(GLOBAL APPEND PROPERTY ONMF_SHIPPED_PLUGINS ${name})
endforeach()
