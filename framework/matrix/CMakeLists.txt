target_sources(onmf_framework PRIVATE
  matrix.cpp products.cpp statistics.cpp storage.cpp strips.cpp weighting.cpp)
