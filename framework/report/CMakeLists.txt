include(embed.cmake)

target_sources(onmf_framework PRIVATE page.cpp)
onmf_embed(onmf_framework onmf::report::page_shell base/page.html)
onmf_embed(onmf_framework onmf::report::base_style base/style.css)
onmf_embed(onmf_framework onmf::report::base_script
  base/dom.js base/numbers.js base/scales.js base/marks.js base/chart.js base/figure.js
  base/table.js)
