target_sources(onmf_framework PRIVATE thread_pool.cpp)
