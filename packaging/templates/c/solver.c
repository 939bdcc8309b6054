/* A solver for onmf-host: damped multiplicative updates.
 *
 * G and H take turns. With the other held fixed, each is a block X with the gradient
 *
 *     X(A + w X'X) - (B + w X)        X = G:  A = HH', B = RH', w = beta
 *                                     X = H': A = G'G, B = R'G, w = alpha
 *
 * Both terms are nonnegative, so their ratio says which way each entry of X should go. */
#include <math.h>
#include <onmf/abi.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
  const onmf_problem* problem;
  double exponent;
  double work[]; /* Two p x p matrices and one item */
} Solver;

/* out = G'G or HH'. Each process holds some items of G, and all of H. */
static void gram(const onmf_problem* problem, int is_g, double* out) {
  const int64_t p = problem->rank;
  const double* x = is_g ? problem->g : problem->h;
  for (int64_t k = 0; k < p * p; ++k) out[k] = 0;
  for (int64_t i = 0; i < (is_g ? problem->local_rows : problem->columns); ++i, x += p) {
    for (int64_t k = 0; k < p; ++k) {
      for (int64_t l = 0; l < p; ++l) out[k * p + l] += x[k] * x[l];
    }
  }
  if (is_g) problem->sum_over_processes(problem, out, p * p);
}

static void update(Solver* solver, int32_t factor) {
  const onmf_problem* problem = solver->problem;
  const int is_g = factor == ONMF_FACTOR_G;
  const int64_t p = problem->rank;
  const double w = is_g ? problem->beta : problem->alpha;
  const double* b = is_g ? problem->r_ht : problem->rt_g;
  double* x = is_g ? problem->g : problem->h;
  double* A = solver->work;
  double* S = A + p * p;
  double* down = S + p * p;
  gram(problem, !is_g, A);
  gram(problem, is_g, S);
  problem->prepare_product_for(problem, factor);

  /* EDIT HERE. x and b are one item of X and of B. X must stay finite and nonnegative. */
  for (int64_t i = 0; i < (is_g ? problem->local_rows : problem->columns); ++i, x += p, b += p) {
    for (int64_t k = 0; k < p; ++k) {
      down[k] = 1e-12;
      for (int64_t l = 0; l < p; ++l) down[k] += (A[k * p + l] + w * S[k * p + l]) * x[l];
    }
    for (int64_t k = 0; k < p; ++k) x[k] *= pow((b[k] + w * x[k]) / down[k], solver->exponent);
  }
}

static onmf_status iterate(void* instance) {
  update(instance, ONMF_FACTOR_G);
  update(instance, ONMF_FACTOR_H);
  return ONMF_OK;
}

static onmf_status create(const onmf_setup* setup, void** instance) {
  const size_t p = (size_t)setup->problem->rank;
  Solver* solver = malloc(sizeof *solver + (2 * p * p + p) * sizeof(double));
  if (solver == NULL) {
    snprintf(setup->message, setup->message_size, "there is not enough memory");
    return ONMF_FAILED;
  }
  solver->problem = setup->problem;
  solver->exponent = setup->parameters[0];
  *instance = solver;
  return ONMF_OK;
}

const onmf_plugin* onmf_describe(void) {
  static const onmf_parameter parameters[] = {{
      .size = sizeof(onmf_parameter),
      .name = "exponent",
      .summary = "Damps each update",
      .type = ONMF_REAL,
      .flags = ONMF_EXCLUDES_MINIMUM,
      .default_value = 0.5,
      .minimum = 0,
      .maximum = 1,
  }};
  static const onmf_plugin plugin = {
      .size = sizeof(onmf_plugin),
      .abi_version = ONMF_ABI_VERSION,
      .kind = ONMF_SOLVER,
      .name = "my_plugin",
      .summary = "Damped multiplicative updates",
      /* `onmf-host check` tests what is declared here. See onmf/abi.h for the meanings. */
      .abilities = ONMF_ORTHOGONAL_NONE | ONMF_ORTHOGONAL_G | ONMF_ORTHOGONAL_BOTH |
                   ONMF_USES_PENALTY | ONMF_NEEDS_POSITIVE_START | ONMF_DISTRIBUTED,
      .parameters = parameters,
      .parameter_count = sizeof parameters / sizeof *parameters,
      .create = create,
      .destroy = free,
      .iterate = iterate,
  };
  return &plugin;
}
