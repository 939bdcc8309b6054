onmf_add_tests(host interruption_test.cpp refusals_test.cpp results_test.cpp)
add_dependencies(host_tests onmf-host)

find_program(ONMF_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME host.layers COMMAND ${ONMF_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/layers_test.py)
