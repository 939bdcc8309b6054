target_sources(onmf_framework PRIVATE machine.cpp text.cpp)
