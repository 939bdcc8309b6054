target_sources(onmf_framework PRIVATE matrix.cpp statistics.cpp storage.cpp)
