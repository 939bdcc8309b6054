// ABI 1 as compiled plugins have it. This compiles against today's header only while every field
// keeps its place and type, and every constant its value. A struct may grow at its end.
#include <onmf/abi.h>

#include <type_traits>

static_assert(sizeof(void*) == 8, "the places below are those of a 64-bit platform");

#define FIELD(owner, name, offset, ...)                                            \
  static_assert(offsetof(owner, name) == (offset), #owner "." #name " has moved"); \
  static_assert(std::is_same_v<decltype(owner::name), __VA_ARGS__>,                \
                #owner "." #name " has another type")
#define SIZE(owner, bytes) \
  static_assert(sizeof(owner) >= (bytes) && alignof(owner) == 8, #owner " has another size")
#define CONSTANT(name, value) static_assert((name) == (value), #name " has another value")

static_assert(ONMF_ABI_VERSION >= 1);
static_assert(std::is_same_v<onmf_status, int32_t>);
static_assert(std::is_same_v<decltype(onmf_describe), const onmf_plugin*()>);

CONSTANT(ONMF_FAILED, -1);
CONSTANT(ONMF_OK, 0);
CONSTANT(ONMF_CONVERGED, 1);
CONSTANT(ONMF_OUT_OF_BUDGET, 2);
CONSTANT(ONMF_OUT_OF_TIME, 3);
CONSTANT(ONMF_SOLVER, 1);
CONSTANT(ONMF_STEP_RULE, 2);
CONSTANT(ONMF_CRITERION, 3);
CONSTANT(ONMF_INITIALISER, 4);
CONSTANT(ONMF_FACTOR_G, 0);
CONSTANT(ONMF_FACTOR_H, 1);
CONSTANT(ONMF_ORTHOGONAL_NONE, 1);
CONSTANT(ONMF_ORTHOGONAL_G, 2);
CONSTANT(ONMF_ORTHOGONAL_BOTH, 4);
CONSTANT(ONMF_USES_PENALTY, 8);
CONSTANT(ONMF_USES_STEP_RULE, 16);
CONSTANT(ONMF_NEEDS_POSITIVE_START, 32);
CONSTANT(ONMF_EXACTLY_ORTHOGONAL, 64);
CONSTANT(ONMF_MONOTONE, 128);
CONSTANT(ONMF_DISTRIBUTED, 256);
CONSTANT(ONMF_ALWAYS_ENDS, 512);
CONSTANT(ONMF_NEEDS_GRADIENT, 1024);
CONSTANT(ONMF_OBJECTIVE, 0);
CONSTANT(ONMF_RELATIVE_ERROR, 1);
CONSTANT(ONMF_INFEASIBILITY, 2);
CONSTANT(ONMF_GRADIENT_NORM, 3);
CONSTANT(ONMF_PROJECTED_GRADIENT_NORM, 4);
CONSTANT(ONMF_REAL, 1);
CONSTANT(ONMF_INTEGER, 2);
CONSTANT(ONMF_CHOICE, 3);
CONSTANT(ONMF_EXCLUDES_MINIMUM, 1);
CONSTANT(ONMF_EXCLUDES_MAXIMUM, 2);

FIELD(onmf_trial, size, 0, uint64_t);
FIELD(onmf_trial, change, 8, double);
FIELD(onmf_trial, predicted, 16, double);
SIZE(onmf_trial, 24);

FIELD(onmf_line, size, 0, uint64_t);
FIELD(onmf_line, context, 8, void*);
FIELD(onmf_line, evaluate, 16, void (*)(const onmf_line*, double, double, onmf_trial*));
FIELD(onmf_line, ss, 24, double);
FIELD(onmf_line, sy, 32, double);
FIELD(onmf_line, yy, 40, double);
SIZE(onmf_line, 48);

FIELD(onmf_progress, size, 0, uint64_t);
FIELD(onmf_progress, host, 8, void*);
FIELD(onmf_progress, iteration, 16, int64_t);
FIELD(onmf_progress, seconds, 24, double);
FIELD(onmf_progress, squared_norm, 32, double);
FIELD(onmf_progress, measure, 40, double (*)(const onmf_progress*, int32_t));
SIZE(onmf_progress, 48);

FIELD(onmf_problem, size, 0, uint64_t);
FIELD(onmf_problem, host, 8, void*);
FIELD(onmf_problem, rows, 16, int64_t);
FIELD(onmf_problem, columns, 24, int64_t);
FIELD(onmf_problem, rank, 32, int64_t);
FIELD(onmf_problem, orthogonal, 40, uint64_t);
FIELD(onmf_problem, beta, 48, double);
FIELD(onmf_problem, alpha, 56, double);
FIELD(onmf_problem, squared_norm, 64, double);
FIELD(onmf_problem, threads, 72, int64_t);
FIELD(onmf_problem, processes, 80, int64_t);
FIELD(onmf_problem, process, 88, int64_t);
FIELD(onmf_problem, first_row, 96, int64_t);
FIELD(onmf_problem, local_rows, 104, int64_t);
FIELD(onmf_problem, offsets, 112, const int64_t*);
FIELD(onmf_problem, indices, 120, const int32_t*);
FIELD(onmf_problem, values, 128, const double*);
FIELD(onmf_problem, g, 136, double*);
FIELD(onmf_problem, h, 144, double*);
FIELD(onmf_problem, r_ht, 152, const double*);
FIELD(onmf_problem, rt_g, 160, const double*);
FIELD(onmf_problem, prepare_product_for, 168, void (*)(const onmf_problem*, int32_t));
FIELD(onmf_problem, multiply, 176, void (*)(const onmf_problem*, const double*, int64_t, double*));
FIELD(onmf_problem, multiply_transposed, 184,
      void (*)(const onmf_problem*, const double*, int64_t, double*));
FIELD(onmf_problem, squared_row_norms, 192, const double* (*)(const onmf_problem*));
FIELD(onmf_problem, parallel, 200,
      void (*)(const onmf_problem*, int64_t, void (*)(void*, int64_t), void*));
FIELD(onmf_problem, random, 208,
      void (*)(const onmf_problem*, uint64_t, uint64_t, int64_t, double*));
FIELD(onmf_problem, sum_over_processes, 216, void (*)(const onmf_problem*, double*, int64_t));
FIELD(onmf_problem, largest_over_processes, 224, void (*)(const onmf_problem*, double*, int64_t*));
FIELD(onmf_problem, broadcast, 232, void (*)(const onmf_problem*, double*, int64_t, int64_t));
FIELD(onmf_problem, ask_step_rule, 240, double (*)(const onmf_problem*, int32_t, const onmf_line*));
FIELD(onmf_problem, objective_to_beat, 248, double);
SIZE(onmf_problem, 256);

FIELD(onmf_parameter, size, 0, uint64_t);
FIELD(onmf_parameter, name, 8, const char*);
FIELD(onmf_parameter, summary, 16, const char*);
FIELD(onmf_parameter, type, 24, uint32_t);
FIELD(onmf_parameter, flags, 28, uint32_t);
FIELD(onmf_parameter, default_value, 32, double);
FIELD(onmf_parameter, minimum, 40, double);
FIELD(onmf_parameter, maximum, 48, double);
FIELD(onmf_parameter, choices, 56, const char*);
SIZE(onmf_parameter, 64);

FIELD(onmf_setup, size, 0, uint64_t);
FIELD(onmf_setup, parameters, 8, const double*);
FIELD(onmf_setup, problem, 16, const onmf_problem*);
FIELD(onmf_setup, message, 24, char*);
FIELD(onmf_setup, message_size, 32, uint64_t);
SIZE(onmf_setup, 40);

FIELD(onmf_plugin, size, 0, uint64_t);
FIELD(onmf_plugin, abi_version, 8, uint32_t);
FIELD(onmf_plugin, kind, 12, uint32_t);
FIELD(onmf_plugin, name, 16, const char*);
FIELD(onmf_plugin, summary, 24, const char*);
FIELD(onmf_plugin, abilities, 32, uint64_t);
FIELD(onmf_plugin, parameters, 40, const onmf_parameter*);
FIELD(onmf_plugin, parameter_count, 48, int64_t);
FIELD(onmf_plugin, create, 56, onmf_status (*)(const onmf_setup*, void**));
FIELD(onmf_plugin, destroy, 64, void (*)(void*));
FIELD(onmf_plugin, iterate, 72, onmf_status (*)(void*));
FIELD(onmf_plugin, choose_step, 80, onmf_status (*)(void*, const onmf_line*, double*));
FIELD(onmf_plugin, judge, 88, onmf_status (*)(void*, const onmf_progress*));
FIELD(onmf_plugin, initialise, 96, onmf_status (*)(void*));
SIZE(onmf_plugin, 104);
