#include <math.h>

#include "fault.h"

static double change_at(const onmf_line* line, double step, double ceiling) {
  onmf_trial trial = {.size = is("unsized_trial") ? 0 : sizeof trial};
  line->evaluate(line, step, ceiling, &trial);
  return trial.change;
}

static onmf_status choose_step(void* instance, const onmf_line* line, double* step) {
  (void)instance;
  *step = 1;
  if (is("never_accepts")) *step = 0;
  if (is("infinite_step")) *step = HUGE_VAL;
  if (is("overshoots")) *step = 1e4;
  if (is("unsized_trial")) change_at(line, 1, 0);
  while (is("never_gives_up") && *step >= 0 && !(change_at(line, *step, 0) < 0)) {
    *step = *step > 0 ? *step / 16 : -1;
  }
  *step = fmax(*step, 0);
  /* It accepts a small rise, which its ceiling of 0 lets the solver understate. */
  while (is("trusts_ceiling") && change_at(line, *step, 0) > 1e-3) *step /= 2;
  return ONMF_OK;
}

const onmf_plugin* onmf_describe(void) {
  onmf_plugin* plugin = own_description();
  plugin->choose_step = choose_step;
  return plugin;
}
