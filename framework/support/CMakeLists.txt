target_sources(onmf_framework PRIVATE machine.cpp output_file.cpp spec.cpp text.cpp)
