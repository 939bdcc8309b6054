/* Solvers that go wrong at work. */
#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "fault.h"

typedef struct {
  const onmf_setup* host;
  onmf_setup setup;     /* What the template is shown, */
  onmf_problem problem; /* with this as its problem. */
  void* sound;
  int64_t iterations;
} Solver;

static int64_t shared_iterations;

static onmf_status create(const onmf_setup* setup, void** instance) {
  if (is("fails_to_create")) return ONMF_FAILED;
  Solver* solver = malloc(sizeof *solver);
  if (solver == NULL) return ONMF_FAILED;
  *solver = (Solver){.host = setup, .setup = *setup, .problem = *setup->problem};
  solver->setup.problem = &solver->problem;
  if (is("ignores_weights") && solver->problem.beta > 0) solver->problem.beta = 1;
  if (is("ignores_mode")) solver->problem.beta = solver->problem.alpha = 0;
  shared_iterations = 0;
  *instance = solver;
  return sound_plugin()->create(&solver->setup, &solver->sound);
}

static void destroy(void* instance) {
  sound_plugin()->destroy(((Solver*)instance)->sound);
  free(instance);
}

static void spoil_factors(const onmf_problem* problem, int64_t iteration) {
  static int64_t calls;
  if (is("nan_factor")) problem->g[1] = NAN;
  if (is("negative_factor")) problem->h[0] = -0.5;
  if (is("writes_to_r")) *(double*)problem->values += 1;
  if (is("dense_only") && problem->offsets != NULL) problem->g[0] += 1e-4;
  if (is("thread_bound") && problem->threads > 1) problem->g[0] += 1e-4;
  if (is("unrepeatable")) problem->g[0] += 1e-6 * (double)(++calls % 7);
  if (is("global_state")) problem->g[0] += 1e-6 * (double)++shared_iterations;
  if (is("needs_two_rows")) problem->g[0] += 0 / (double)(problem->rows - 1);
  if (is("counts_local_rows")) problem->h[0] *= 1 + 1e-3 * (double)problem->local_rows;
  if (is("not_monotone") && iteration == 30) problem->g[0] += 1;
}

static onmf_status iterate(void* instance) {
  Solver* solver = instance;
  const onmf_setup* host = solver->host;
  ++solver->iterations;
  if (is("crashes")) raise(SIGSEGV);
  while (is("hangs")) sleep(1);
  if (is("exits")) _Exit(0);
  if (is("chatters")) puts("debug output");
  if (is("idle")) return ONMF_OK;
  if (is("unknown_status")) return 42;
  if (is("error_code")) {
    snprintf(host->message, host->message_size, "the pivot is zero");
    return ONMF_FAILED;
  }
  sound_plugin()->iterate(solver->sound);
  spoil_factors(host->problem, solver->iterations);
  if (is("false_fixed_point") && solver->iterations == 10) {
    snprintf(host->message, host->message_size, "that will do");
    return ONMF_CONVERGED;
  }
  return ONMF_OK;
}

const onmf_plugin* onmf_describe(void) {
  onmf_plugin* plugin = own_description();
  plugin->create = create;
  plugin->destroy = destroy;
  plugin->iterate = iterate;
  if (!is("counts_local_rows")) plugin->abilities &= ~(uint64_t)ONMF_DISTRIBUTED;
  if (is("locks_zeros")) plugin->abilities &= ~(uint64_t)ONMF_NEEDS_POSITIVE_START;
  if (is("not_monotone")) plugin->abilities |= ONMF_MONOTONE;
  if (is("not_exact")) plugin->abilities |= ONMF_EXACTLY_ORTHOGONAL;
  if (is("takes_no_step")) plugin->abilities |= ONMF_USES_STEP_RULE;
  return plugin;
}
