target_sources(onmf_framework PRIVATE
  contenders.cpp finding.cpp hang_watch.cpp identity.cpp journal.cpp log_file.cpp outcome.cpp
  plan.cpp runner.cpp stability.cpp standings.cpp table.cpp tables.cpp time_left.cpp trial.cpp
  value_list.cpp verdict.cpp)
