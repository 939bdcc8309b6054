target_sources(onmf_framework PRIVATE
  child_process.cpp machine.cpp output_file.cpp read_file.cpp spec.cpp text.cpp)
