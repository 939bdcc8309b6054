#include "fault.h"

static onmf_status initialise(void* instance) {
  const onmf_problem* problem = instance;
  if (is("leaves_zeros")) return ONMF_OK;
  for (int64_t k = 0; k < problem->local_rows * problem->rank; ++k) problem->g[k] = 1;
  for (int64_t k = 0; k < problem->columns * problem->rank; ++k) problem->h[k] = 1;
  if (is("negative_start")) problem->g[0] = -1;
  return ONMF_OK;
}

const onmf_plugin* onmf_describe(void) {
  onmf_plugin* plugin = own_description();
  plugin->initialise = initialise;
  return plugin;
}
