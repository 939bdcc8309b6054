# onmf_add_plugin(name sources...) builds name.so, which exports the entry symbol and nothing else.
function(onmf_add_plugin name)
  set(exports ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/plugin.map)
  add_library(${name} MODULE ${ARGN})
  set_target_properties(${name} PROPERTIES
    PREFIX "" SUFFIX ".so" C_VISIBILITY_PRESET hidden CXX_VISIBILITY_PRESET hidden
    VISIBILITY_INLINES_HIDDEN ON LINK_DEPENDS ${exports})
  target_link_libraries(${name} PRIVATE onmf::kit)
  target_link_options(${name} PRIVATE LINKER:--version-script=${exports} LINKER:--as-needed)
endfunction()
