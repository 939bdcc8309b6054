#include "fault.h"

static onmf_status judge(void* instance, const onmf_progress* progress) {
  if (is("never_stops")) return ONMF_OK;
  if (is("gives_no_reason")) return progress->iteration < 500 ? ONMF_OK : ONMF_OUT_OF_BUDGET;
  if (is("hides_gradient")) progress->measure(progress, ONMF_GRADIENT_NORM);
  if (is("trusts_nan") && !(progress->measure(progress, ONMF_OBJECTIVE) >= 0))
    return ONMF_CONVERGED;
  return sound_plugin()->judge(instance, progress);
}

const onmf_plugin* onmf_describe(void) {
  onmf_plugin* plugin = own_description();
  plugin->judge = judge;
  if (is("false_budget")) plugin->abilities |= ONMF_ALWAYS_ENDS;
  return plugin;
}
