target_sources(onmf_framework PRIVATE dense_kernels.cpp sparse_kernels.cpp thread_pool.cpp tile_kernels.cpp)
target_link_libraries(onmf_framework PRIVATE PkgConfig::Highway)
