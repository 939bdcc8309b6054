target_sources(onmf-host PRIVATE
  check.cpp completion.cpp man_page.cpp new.cpp project.cpp shell.cpp)
