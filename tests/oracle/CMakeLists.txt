# Debian's NumPy belongs to the system's Python, which need not be the first on the PATH.
find_program(ONMF_PYTHON python3 HINTS /usr/bin REQUIRED)
add_test(NAME oracle.reference COMMAND ${ONMF_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/reference_test.py)
set_tests_properties(oracle.reference PROPERTIES ENVIRONMENT ONMF_HOST=$<TARGET_FILE:onmf-host>)
