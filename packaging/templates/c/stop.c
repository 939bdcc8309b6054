/* A stopping criterion for onmf-host: stop when an iteration hardly changes the relative error. */
#include <math.h>
#include <onmf/abi.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  const onmf_setup* setup;
  double before;
} Criterion;

/* EDIT HERE. Called before the first iteration and after each one. Returns ONMF_OK to go on. */
static onmf_status judge(void* instance, const onmf_progress* progress) {
  Criterion* criterion = instance;
  const onmf_setup* setup = criterion->setup;
  const double tolerance = setup->parameters[0];
  const double error = progress->measure(progress, ONMF_RELATIVE_ERROR);
  const double change = fabs(error - criterion->before);
  criterion->before = error;
  if (change <= tolerance) {
    snprintf(setup->message, setup->message_size, "the relative error changed by %.3g, within %g",
             change, tolerance);
    return ONMF_CONVERGED;
  }
  return ONMF_OK;
}

static onmf_status create(const onmf_setup* setup, void** instance) {
  Criterion* criterion = malloc(sizeof *criterion);
  if (criterion == NULL) {
    snprintf(setup->message, setup->message_size, "there is not enough memory");
    return ONMF_FAILED;
  }
  *criterion = (Criterion){.setup = setup, .before = HUGE_VAL};
  *instance = criterion;
  return ONMF_OK;
}

const onmf_plugin* onmf_describe(void) {
  static const onmf_parameter parameters[] = {{
      .size = sizeof(onmf_parameter),
      .name = "tolerance",
      .summary = "The change that counts as none",
      .type = ONMF_REAL,
      .default_value = 1e-6,
      .minimum = 0,
      .maximum = HUGE_VAL,
  }};
  static const onmf_plugin plugin = {
      .size = sizeof(onmf_plugin),
      .abi_version = ONMF_ABI_VERSION,
      .kind = ONMF_CRITERION,
      .name = "my_plugin",
      .summary = "Stop when an iteration hardly changes the relative error",
      /* `onmf-host check` tests what is declared here. See onmf/abi.h for the meanings. */
      .abilities = ONMF_DISTRIBUTED,
      .parameters = parameters,
      .parameter_count = sizeof parameters / sizeof *parameters,
      .create = create,
      .destroy = free,
      .judge = judge,
  };
  return &plugin;
}
