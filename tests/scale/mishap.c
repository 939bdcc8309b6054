/* A solver that leaves the start as it is, until something befalls one of its processes. */
#include <math.h>
#include <onmf/abi.h>
#include <signal.h>
#include <stdio.h>

enum mishap { ERROR, NOT_A_NUMBER, SIGNAL, CRASH, EXTRA_SUM, OWN_H, STOPS_ALONE };

static onmf_status create(const onmf_setup* setup, void** instance) {
  *instance = (void*)setup;
  return ONMF_OK;
}

static void destroy(void* instance) {
  (void)instance;
}

static onmf_status iterate(void* instance) {
  const onmf_setup* setup = instance;
  const onmf_problem* problem = setup->problem;
  const int mishap = problem->process == (int)setup->parameters[1] ? (int)setup->parameters[0] : -1;
  double value = 1;
  snprintf(setup->message, setup->message_size, "the pivot is zero");
  if (mishap == ERROR) return ONMF_FAILED;
  if (mishap == NOT_A_NUMBER) problem->g[0] = NAN;
  if (mishap == SIGNAL) raise(SIGTERM);
  if (mishap == CRASH) raise(SIGKILL);
  if (mishap == EXTRA_SUM) problem->sum_over_processes(problem, &value, 1);
  if (mishap == OWN_H) problem->h[0] += 1;
  problem->prepare_product_for(problem, ONMF_FACTOR_H);
  return mishap == STOPS_ALONE ? ONMF_CONVERGED : ONMF_OK;
}

const onmf_plugin* onmf_describe(void) {
  static const onmf_parameter parameters[] = {
      {.size = sizeof(onmf_parameter),
       .name = "what",
       .summary = "What happens",
       .type = ONMF_CHOICE,
       .choices = "error|nan|signal|crash|extra_sum|own_h|stops_alone"},
      {.size = sizeof(onmf_parameter),
       .name = "process",
       .summary = "To whom",
       .type = ONMF_INTEGER,
       .maximum = HUGE_VAL}};
  static const onmf_plugin plugin = {.size = sizeof plugin,
                                     .abi_version = ONMF_ABI_VERSION,
                                     .kind = ONMF_SOLVER,
                                     .name = "mishap",
                                     .summary = "Goes wrong in one process, for tests",
                                     .abilities = ONMF_ORTHOGONAL_G | ONMF_DISTRIBUTED,
                                     .parameters = parameters,
                                     .parameter_count = 2,
                                     .create = create,
                                     .destroy = destroy,
                                     .iterate = iterate};
  return &plugin;
}
