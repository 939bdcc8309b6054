add_library(onmf_datasets STATIC catalogue.cpp generator.cpp load.cpp paper_families.cpp topics.cpp)
target_include_directories(onmf_datasets PUBLIC ${PROJECT_SOURCE_DIR})
target_link_libraries(onmf_datasets PUBLIC onmf_framework)
# A fused multiply-add rounds once where other processors round twice, and would change the data.
target_compile_options(onmf_datasets PRIVATE -ffp-contract=off)
