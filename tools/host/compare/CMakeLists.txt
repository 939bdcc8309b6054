target_sources(onmf-host PRIVATE command.cpp options.cpp progress.cpp text.cpp)
