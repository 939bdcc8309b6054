target_link_libraries(onmf_framework PRIVATE Boost::iostreams)
