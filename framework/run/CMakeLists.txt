target_sources(onmf_framework PRIVATE
  factorise.cpp formulation.cpp loop.cpp meter.cpp method.cpp problem.cpp residual.cpp services.cpp
  weight_search.cpp workspace.cpp)
