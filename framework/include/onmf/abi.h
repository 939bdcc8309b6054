/* The onmf plugin ABI. This header is its specification.
 *
 * THE PROBLEM
 * Given R >= 0 (m x n) and a rank p, find G >= 0 (m x p) and H >= 0 (p x n) that lower
 *
 *     F = 1/2 |R - GH|^2 + beta/4 |G'G - I|^2 + alpha/4 |HH' - I|^2
 *
 * where ' transposes and |.| is the Frobenius norm. A *block* of width w is an array of doubles in
 * which item i has its w values at [i*w] ... [i*w + w - 1]. G is a block of width p with one item
 * for each row of R, and H is a block of width p with one item for each column of R.
 *
 * A PLUGIN
 * is a shared library that exports one function, onmf_describe. It links to nothing of the host.
 * No exception, longjmp or allocation crosses this interface: each side frees what it allocated.
 *
 * THE ORDER OF CALLS
 *     onmf_describe   once or more, before anything else
 *     create          for each start of each run
 *     then, by kind   initialise, once; or iterate, choose_step or judge, any number of times
 *     destroy         once for each create that returned ONMF_OK, after a failure too
 * The library is never unloaded. Several instances may be alive at once, so a plugin keeps no
 * mutable global state.
 *
 * THREADS
 * All calls on one instance come from one thread, one at a time, and the plugin calls the host only
 * from that thread, during such a call. The one exception is a task of onmf_problem.parallel.
 * Denormal numbers may be flushed to zero in all of these calls.
 *
 * GROWTH
 * A struct grows only at its end, and begins with its size in bytes, set by whoever fills it in.
 * Read a field that a later version added only if ONMF_HAS finds it. Constants keep their values.
 */
#ifndef ONMF_ABI_H
#define ONMF_ABI_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define ONMF_ABI_VERSION 1

#define ONMF_HAS(pointer, type, field) \
  ((pointer)->size >= offsetof(type, field) + sizeof((pointer)->field))

/* ---- Constants. They travel as fixed-width integers, never as enum types. ---- */

/* What a plugin's function returns. Each function names the values that it may use. */
typedef int32_t onmf_status;
enum {
  ONMF_FAILED = -1, /* Open to every function. The run ends; onmf_setup.message says why. */
  ONMF_OK = 0,
  ONMF_CONVERGED = 1,
  ONMF_OUT_OF_BUDGET = 2, /* Ends this start. */
  ONMF_OUT_OF_TIME = 3    /* Ends this start, and no further one is made. */
};

/* onmf_plugin.kind */
enum { ONMF_SOLVER = 1, ONMF_STEP_RULE = 2, ONMF_CRITERION = 3, ONMF_INITIALISER = 4 };

/* The two factors. */
enum { ONMF_FACTOR_G = 0, ONMF_FACTOR_H = 1 };

/* Bits of onmf_plugin.abilities. The host ignores a bit that it does not know. */
enum {
  /* Solver: the modes that it serves. There is none for an orthogonal H alone: the host turns that
   * into an orthogonal G on the transpose of R. */
  ONMF_ORTHOGONAL_NONE = 1 << 0,
  ONMF_ORTHOGONAL_G = 1 << 1,
  ONMF_ORTHOGONAL_BOTH = 1 << 2,
  /* Solver: it lowers F with the given weights. Without this bit, both weights are 0. */
  ONMF_USES_WEIGHTS = 1 << 3,
  /* Solver: it calls onmf_problem.choose_step. */
  ONMF_USES_STEP_RULE = 1 << 4,
  /* Solver: it cannot move an entry off zero, so the host lifts the zeros of a start. */
  ONMF_NEEDS_POSITIVE_START = 1 << 5,
  /* Solver: after every iteration the orthogonal factors are orthonormal to rounding. */
  ONMF_EXACTLY_ORTHOGONAL = 1 << 6,
  /* Solver: no iteration raises F, given a monotone step rule; a first one that makes the start
   * exactly orthogonal may. Step rule: no step that it chooses raises F. */
  ONMF_MONOTONE = 1 << 7,
  /* Any kind: it is right when R is split over several processes. A step rule or a criterion sees
   * the same numbers in every process, so it need only answer from those alone. */
  ONMF_DISTRIBUTED = 1 << 8,
  /* Criterion: it ends every run sooner or later, so no iteration limit is added beside it. */
  ONMF_IS_BUDGET = 1 << 9,
  /* Criterion: it reads a gradient, so it suits only a solver that uses weights. */
  ONMF_NEEDS_GRADIENT = 1 << 10
};

/* ---- What a step rule sees: a function of one variable. ---- */

/* The point X(step) = max(0, X - step * gradient), described by three numbers. */
typedef struct onmf_trial {
  uint64_t size;    /* Set by the rule. The solver fills in the rest. */
  double change;    /* F(X(step)) - F(X). It may be infinite or NaN after an overflow. */
  double predicted; /* <gradient, X(step) - X>, never positive. Two steps that give the same value
                       give the same point. */
  int64_t moved;    /* 1 if X(step) differs from X, else 0. */
} onmf_trial;

/* Filled in by the solver, and valid during one call of choose_step. */
typedef struct onmf_line onmf_line;
struct onmf_line {
  uint64_t size;
  void* solver; /* The solver's own. */

  /* Tries a step > 0, and leaves X as it is. `ceiling` is the largest change that the rule would
   * accept: where the true change is above it, the solver may save work and report any number
   * between the two. Pass HUGE_VAL to get the true change always. */
  void (*evaluate)(const onmf_line* line, double step, double ceiling, onmf_trial* trial);

  /* The derivative of the change at step 0: minus the projected gradient's squared norm. */
  double slope;

  /* <s,s>, <s,y> and <y,y> for this factor's last move s, and the change y that it made in the
   * gradient. All are 0 before the first move. */
  double ss;
  double sy;
  double yy;
};

/* ---- What a stopping criterion sees: measures. ---- */

/* They belong to the problem as the solver has it, which may be scaled: compare ratios. */
enum {
  ONMF_OBJECTIVE = 0,         /* F */
  ONMF_RELATIVE_ERROR = 1,    /* |R - GH| / |R| */
  ONMF_INFEASIBILITY = 2,     /* (|G'G - I| + |HH' - I|) / (1 + sqrt p), orthogonal factors only */
  ONMF_GRADIENT = 3,          /* The norm of F's gradient in G and H together. */
  ONMF_PROJECTED_GRADIENT = 4 /* The same, without its positive entries where the factor is 0. */
};

/* Filled in by the host, and valid during one call of judge. */
typedef struct onmf_progress onmf_progress;
struct onmf_progress {
  uint64_t size;
  void* host;          /* The host's own. */
  int64_t iteration;   /* Iterations done in this start: 0, 1, 2 ... with none left out. */
  double seconds;      /* Spent starting and solving, over all starts so far. */
  double squared_norm; /* |R|^2 */

  /* Computed on request, so ask only when the answer is needed: a gradient costs about half an
   * iteration. Returns NaN for a measure that the host does not know. */
  double (*measure)(const onmf_progress* progress, int32_t which);
};

/* ---- What a solver or an initialiser sees: the problem, and the host's services. ---- */

/* The host owns this struct and all that it points to. Nothing moves or changes between create and
 * destroy, except the numbers in g, h, r_ht and rt_g.
 *
 * With several processes, each holds some consecutive rows of R and the same items of G, and all of
 * H, which must stay equal in all. A service marked COLLECTIVE must be called by all processes, in
 * the same order. In one process nothing is exchanged, and the same code runs.
 *
 * A service that fails returns harmless values, and the host ends the run with the cause as soon as
 * the plugin returns. The plugin has nothing to check. */
typedef struct onmf_problem onmf_problem;
struct onmf_problem {
  uint64_t size;
  void* host; /* The host's own. */

  int64_t rows;        /* m, over all processes */
  int64_t columns;     /* n */
  int64_t rank;        /* p */
  uint64_t orthogonal; /* ONMF_ORTHOGONAL_NONE, _G or _BOTH */
  double beta;         /* The weight on G, 0 if G is free. */
  double alpha;        /* The weight on H, 0 if H is free. */
  double squared_norm; /* |R|^2, over all processes. It is positive. */

  int64_t threads;    /* How many tasks `parallel` can run at once. */
  int64_t processes;  /* 1 unless R is split. */
  int64_t process;    /* This one, from 0, in the order of their rows. */
  int64_t first_row;  /* Local row i is row first_row + i of the whole. */
  int64_t local_rows; /* At least 1. */

  /* The local rows of R. Dense: offsets and indices are NULL, and values is a block of width n.
   * Sparse: row i has values[k] in column indices[k], for offsets[i] <= k < offsets[i + 1], with
   * rising columns. Everything counts from 0, and a stored value may be 0. */
  const int64_t* offsets;
  const int32_t* indices;
  const double* values;

  /* The factors, changed in place, and only during a call from the host. They must be finite and
   * nonnegative whenever the plugin returns. A solver finds its start here in create; an
   * initialiser finds zeros. The host does not change them while the instance lives. */
  double* g; /* local_rows items of width p */
  double* h; /* n items of width p */

  /* The products of R with the factors. They are the cheapest way to these two, as the host's
   * measures can share them. Each is right from its update_product until the factor in it changes;
   * after that its content is unspecified. */
  const double* r_ht; /* R H': shaped like G, and updated by ONMF_FACTOR_G */
  const double* rt_g; /* R'G: shaped like H, and updated by ONMF_FACTOR_H (COLLECTIVE) */
  void (*update_product)(const onmf_problem* problem, int32_t factor);

  /* out = R x, for blocks of any width >= 1: x has n items and out has local_rows. */
  void (*multiply)(const onmf_problem* problem, const double* x, int64_t width, double* out);

  /* out = R'x: x has local_rows items and out has n. In neither product may x and out overlap.
   * COLLECTIVE. */
  void (*multiply_transposed)(const onmf_problem* problem, const double* x, int64_t width,
                              double* out);

  /* The squared norm of each local row, valid until destroy. */
  const double* (*squared_row_norms)(const onmf_problem* problem);

  /* Calls task(data, 0) ... task(data, count - 1) on the host's threads, in any order, and returns
   * when all have. A task may call `random`, and no other service. To stay repeatable, keep results
   * by index and combine them afterwards in that order. The BLAS starts no threads of its own. */
  void (*parallel)(const onmf_problem* problem, int64_t count,
                   void (*task)(void* data, int64_t index), void* data);

  /* out[k] = number first + k of a stream of uniform numbers in the open interval (0, 1), for
   * 0 <= k < count. It depends on the seed, the start, the plugin's kind, the stream and the index
   * alone. Index by place in the whole matrix, and results do not depend on how R is split. */
  void (*random)(const onmf_problem* problem, uint64_t stream, uint64_t first, int64_t count,
                 double* out);

  /* Replaces each value by its sum over the processes. COLLECTIVE. */
  void (*sum)(const onmf_problem* problem, double* values, int64_t count);

  /* Replaces *value by the largest of any process, and *index by the index that came with it (the
   * lowest, in a tie). COLLECTIVE. */
  void (*largest)(const onmf_problem* problem, double* value, int64_t* index);

  /* Copies values from the process that holds `row` of the whole to all others. COLLECTIVE. */
  void (*broadcast)(const onmf_problem* problem, double* values, int64_t count, int64_t row);

  /* Asks the user's step rule; each factor has an instance of its own. Returns the step to take,
   * which need not be one that was tried, or 0 if there is none. Only for a solver that declares
   * ONMF_USES_STEP_RULE. COLLECTIVE. */
  double (*choose_step)(const onmf_problem* problem, int32_t factor, const onmf_line* line);

  /* The lowest F that an earlier start of this run ended with, or HUGE_VAL. A start that ends above
   * it is thrown away, so a solver may report ONMF_CONVERGED once it cannot hope to get there. */
  double objective_to_beat;
};

/* ---- The plugin. ---- */

/* onmf_parameter.type */
enum { ONMF_REAL = 1, ONMF_INTEGER = 2, ONMF_CHOICE = 3 };

/* Bits of onmf_parameter.flags */
enum { ONMF_EXCLUDES_MINIMUM = 1 << 0, ONMF_EXCLUDES_MAXIMUM = 1 << 1 };

/* The host checks the user's value against this, and writes the help from it. A value of any type
 * travels as a finite double: an integer exactly, and a choice as its position, from 0. */
typedef struct onmf_parameter {
  uint64_t size;       /* The same in all of a plugin's parameters: it is the array's stride. */
  const char* name;    /* Letters, digits and '_'. */
  const char* summary; /* One line. */
  uint32_t type;
  uint32_t flags;
  double default_value;
  double minimum;      /* -HUGE_VAL for no limit. Both limits are ignored for a choice. */
  double maximum;      /* HUGE_VAL for no limit. */
  const char* choices; /* For a choice, its words between bars: "long|short". Otherwise NULL. */
} onmf_parameter;

/* Filled in by the host. It and all that it points to stay valid until destroy returns. */
typedef struct onmf_setup {
  uint64_t size;
  const double* parameters;    /* One for each declared parameter, in the same order. */
  const onmf_problem* problem; /* NULL for a step rule and for a criterion. */

  /* Before it returns anything but ONMF_OK, the plugin writes one sentence here that says why. */
  char* message;
  uint64_t message_size; /* In bytes, with the closing NUL. At least 256. */
} onmf_setup;

/* The plugin owns this, and keeps it and all that it points to unchanged for ever. Text is UTF-8
 * and ends in NUL. Of the last four functions, the one for its kind is set and the rest are NULL.
 */
typedef struct onmf_plugin {
  uint64_t size;
  uint32_t abi_version; /* ONMF_ABI_VERSION. These first two fields never move. */
  uint32_t kind;
  const char* name;    /* Letters, digits and '_'. To be found by it, the file is NAME.so. */
  const char* summary; /* One line. */
  uint64_t abilities;
  const onmf_parameter* parameters; /* `name:value` sets the first. NULL if there are none. */
  int64_t parameter_count;

  /* Sets *instance to anything, NULL included; the host only hands it back. Returns ONMF_OK. */
  onmf_status (*create)(const onmf_setup* setup, void** instance);
  void (*destroy)(void* instance);

  /* Solver: one iteration, which as a rule updates G and then H. Returns ONMF_OK, or ONMF_CONVERGED
   * if further iterations would gain nothing. */
  onmf_status (*iterate)(void* instance);

  /* Step rule: sets *step to a finite step > 0, or to 0 if it finds none. Returns ONMF_OK. */
  onmf_status (*choose_step)(void* instance, const onmf_line* line, double* step);

  /* Criterion: called before the first iteration and after each one. Returns ONMF_OK to go on, or
   * ONMF_CONVERGED, ONMF_OUT_OF_BUDGET or ONMF_OUT_OF_TIME, with a message that gives the value and
   * the threshold. */
  onmf_status (*judge)(void* instance, const onmf_progress* progress);

  /* Initialiser: writes both factors. Returns ONMF_OK. */
  onmf_status (*initialise)(void* instance);
} onmf_plugin;

#if defined(__GNUC__)
#define ONMF_EXPORT __attribute__((visibility("default")))
#else
#define ONMF_EXPORT
#endif

/* The one exported symbol. Any thread may call it. */
ONMF_EXPORT const onmf_plugin* onmf_describe(void);

#ifdef __cplusplus
}
#endif

#endif /* ONMF_ABI_H */
