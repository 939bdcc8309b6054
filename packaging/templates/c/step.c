/* A step rule for onmf-host: try twice the last step, and halve it until it decreases enough. */
#include <onmf/abi.h>
#include <stdio.h>
#include <stdlib.h>

/* Each factor has an instance of its own. */
typedef struct {
  double sigma;
  double last;
} Rule;

/* EDIT HERE. Sets *step above 0, or to 0 to give up. */
static onmf_status choose_step(void* instance, const onmf_line* line, double* step) {
  Rule* rule = instance;
  *step = 2 * rule->last;
  while (*step > 1e-20) {
    onmf_trial trial = {.size = sizeof(onmf_trial)};
    line->evaluate(line, *step, /*ceiling=*/0, &trial);
    if (trial.change < rule->sigma * trial.predicted) {
      rule->last = *step;
      return ONMF_OK;
    }
    *step /= 2;
  }
  rule->last = 1;
  *step = 0;
  return ONMF_OK;
}

static onmf_status create(const onmf_setup* setup, void** instance) {
  Rule* rule = malloc(sizeof *rule);
  if (rule == NULL) {
    snprintf(setup->message, setup->message_size, "there is not enough memory");
    return ONMF_FAILED;
  }
  *rule = (Rule){.sigma = setup->parameters[0], .last = 1};
  *instance = rule;
  return ONMF_OK;
}

const onmf_plugin* onmf_describe(void) {
  static const onmf_parameter parameters[] = {{
      .size = sizeof(onmf_parameter),
      .name = "sigma",
      .summary = "Share of the predicted decrease to reach",
      .type = ONMF_REAL,
      .flags = ONMF_EXCLUDES_MINIMUM | ONMF_EXCLUDES_MAXIMUM,
      .default_value = 0.1,
      .minimum = 0,
      .maximum = 1,
  }};
  static const onmf_plugin plugin = {
      .size = sizeof(onmf_plugin),
      .abi_version = ONMF_ABI_VERSION,
      .kind = ONMF_STEP_RULE,
      .name = "my_plugin",
      .summary = "Double the last step, then halve it until it decreases enough",
      /* `onmf-host check` tests what is declared here. See onmf/abi.h for the meanings. */
      .abilities = ONMF_MONOTONE | ONMF_DISTRIBUTED,
      .parameters = parameters,
      .parameter_count = sizeof parameters / sizeof *parameters,
      .create = create,
      .destroy = free,
      .choose_step = choose_step,
  };
  return &plugin;
}
