target_sources(onmf_framework PRIVATE
  cells.cpp label_table.cpp numbers.cpp read.cpp sparse_builder.cpp
  market/entries.cpp market/heading.cpp market/market.cpp
  stream/blocks.cpp stream/compression.cpp stream/encoding.cpp stream/lines.cpp stream/source.cpp
  table/dialect.cpp table/gct.cpp table/layout.cpp table/names.cpp table/records.cpp
  table/row_store.cpp table/rows.cpp table/table.cpp)
target_link_libraries(onmf_framework PRIVATE Boost::iostreams)
