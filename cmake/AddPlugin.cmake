# onmf_add_plugin(name sources...) builds name.so, which exports the entry symbol and nothing else.
# C++ sources get the kit. Plain C gets the ABI's header alone, and needs no C++ compiler.
# The target is `name`, or name_plugin where CMake or its build tools have taken that word.
function(onmf_add_plugin name)
  set(target ${name})
  set(taken all clean depend edit_cache help install list_install_components package package_source
            preinstall rebuild_cache test ALL_BUILD INSTALL PACKAGE RUN_TESTS ZERO_CHECK Makefile)
  if(name IN_LIST taken OR name MATCHES "^(CMake|cmake_)")
    set(target ${name}_plugin)
  endif()

  set(interface onmf::abi)
  foreach(source IN LISTS ARGN)
    if(source MATCHES "\\.(cpp|cc|cxx|c\\+\\+|C)$")
      set(interface onmf::kit)
    endif()
  endforeach()
  if(NOT TARGET ${interface})
    message(FATAL_ERROR "${name} is written in C++, and onmf's kit needs ${onmf_KIT_NEEDS}.")
  endif()

  set(exports ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/plugin.map)
  add_library(${target} MODULE ${ARGN})
  set_target_properties(${target} PROPERTIES
    OUTPUT_NAME ${name} PREFIX "" SUFFIX ".so" LINK_DEPENDS ${exports}
    C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON)
  target_link_libraries(${target} PRIVATE ${interface} -lm)
  # LINKER: would cut the path at a comma.
  target_link_options(${target} PRIVATE -Xlinker --version-script=${exports} -Wl,--as-needed)
endfunction()
