target_sources(onmf_framework PRIVATE instance.cpp library.cpp plugin.cpp probe.cpp registry.cpp)
target_link_libraries(onmf_framework PRIVATE ${CMAKE_DL_LIBS})
set_property(SOURCE registry.cpp TARGET_DIRECTORY onmf_framework
             PROPERTY COMPILE_DEFINITIONS ONMF_PLUGIN_SUBDIR="${ONMF_PLUGIN_SUBDIR}")
