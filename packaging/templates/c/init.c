/* An initialiser for onmf-host: deal the rows of R into clusters at random. */
#include <math.h>
#include <onmf/abi.h>

/* EDIT HERE. G and H come as zeros, and must be left finite and nonnegative. */
static onmf_status initialise(void* instance) {
  const onmf_problem* problem = instance;
  const int64_t p = problem->rank;
  double* g = problem->g;

  /* The first p rows get a cluster each, so that none is empty. */
  for (int64_t i = 0; i < problem->local_rows; ++i) {
    const int64_t row = problem->first_row + i;
    double draw = 0;
    problem->random(problem, /*stream=*/0, (uint64_t)row, 1, &draw);
    g[i * p + (row < p ? row : (int64_t)(draw * (double)p))] = 1;
  }

  /* Unit columns. Each process holds only some of the rows. */
  for (int64_t k = 0; k < p; ++k) {
    double members = 0;
    for (int64_t i = 0; i < problem->local_rows; ++i) members += g[i * p + k];
    problem->sum_over_processes(problem, &members, 1);
    for (int64_t i = 0; i < problem->local_rows; ++i) g[i * p + k] /= sqrt(fmax(members, 1));
  }

  /* H = G'R is the best H for an orthonormal G. */
  problem->multiply_transposed(problem, g, p, problem->h);
  return ONMF_OK;
}

/* The problem is all that this plugin has to remember. */
static onmf_status create(const onmf_setup* setup, void** instance) {
  *instance = (void*)setup->problem;
  return ONMF_OK;
}

static void destroy(void* instance) {
  (void)instance;
}

const onmf_plugin* onmf_describe(void) {
  static const onmf_plugin plugin = {
      .size = sizeof(onmf_plugin),
      .abi_version = ONMF_ABI_VERSION,
      .kind = ONMF_INITIALISER,
      .name = "my_plugin",
      .summary = "Deal the rows into clusters at random",
      /* `onmf-host check` tests what is declared here. See onmf/abi.h for the meanings. */
      .abilities = ONMF_DISTRIBUTED,
      .create = create,
      .destroy = destroy,
      .initialise = initialise,
  };
  return &plugin;
}
