onmf_add_tests(host interruption_test.cpp refusals_test.cpp results_test.cpp)
add_dependencies(host_tests onmf-host)
