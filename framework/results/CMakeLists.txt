target_sources(onmf_framework PRIVATE
  clusters.cpp csv.cpp matching.cpp output_folder.cpp record.cpp run.cpp saved_run.cpp scores.cpp
  tables.cpp)
target_link_libraries(onmf_framework PUBLIC nlohmann_json::nlohmann_json)
set_property(SOURCE record.cpp TARGET_DIRECTORY onmf_framework
             PROPERTY COMPILE_DEFINITIONS ONMF_VERSION="${PROJECT_VERSION}")
