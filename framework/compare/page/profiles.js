// Performance profiles, after Dolan and Moré. A problem is one dataset at one rank from one seed,
// and its best error is the lowest with which a feasible run ended.
/* exported overallSection, profileOf, problemsOf, timeRatios, errorGaps */
/* global study, section, seriesFor, rankedTable, html, figure, extent, formatNumber, formatCount */

const ERROR_MARGIN = 0.001;
const LEAST_GAP = 1e-5;

function isFeasible(infeasibility) {
  return infeasibility === null || infeasibility <= study.feasible;
}

function bestError(runs) {
  return extent(runs.filter((run) => isFeasible(run.infeasibility)).map((run) => run.error))[0];
}

function problemsOf(runs) {
  const problems = new Map();
  for (const run of runs) {
    const key = `${run.contest} ${run.start}`;
    if (!problems.has(key)) problems.set(key, []);
    if (!run.failed) problems.get(key).push(run);
  }
  return [...problems.values()];
}

// These two map each contender of a problem to its score. One that is left out did not solve it.
function errorGaps(runs) {
  const best = bestError(runs);
  return new Map(runs.filter((run) => isFeasible(run.infeasibility))
    .map((run) => [run.contender, Math.max(LEAST_GAP, run.error - best)]));
}

function timeRatios(runs) {
  const best = bestError(runs);
  const solves = ([, , , error, infeasibility]) =>
    error <= best + ERROR_MARGIN && isFeasible(infeasibility);
  const times = runs.filter(({ trace }) => solves(trace[trace.length - 1])).map((run) => {
    // From when it stayed there. The trace is of one start, and the others took time too.
    const { trace } = run;
    const arrival = trace[trace.map(solves).lastIndexOf(false) + 1];
    return [run.contender, arrival[1] + Math.max(0, run.seconds - trace[trace.length - 1][1])];
  });
  const [fastest] = extent(times.map(([, seconds]) => seconds));
  return new Map(times.map(([contender, seconds]) => [contender, seconds / fastest]));
}

// The share of the problems with a score of at most x, from x = first to x = last.
function profileOf(scores, contender, first, last) {
  const own = scores.map((each) => each.get(contender)).filter(Number.isFinite);
  const shareAt = (x) => ({ x, y: own.filter((score) => score <= x).length / scores.length });
  return [...new Set([first, ...own, last])].sort((a, b) => a - b).map(shareAt);
}

function profileFigure(title, scoresOf, first, x, caption) {
  const scores = problemsOf(study.runs).map(scoresOf);
  const last = 1.3 * Math.max(2 * first, extent(scores.flatMap((each) => [...each.values()]))[1]);
  const y = {
    label: `share of ${formatCount(scores.length, "problem")}`,
    log: false,
    range: [0, 1],
    format: (share) => `${Math.round(100 * share)}%`,
  };
  const series = seriesFor((contender) => profileOf(scores, contender.index, first, last),
    { line: "steps", marks: "last" });
  return figure({ title, chart: { x, y, series }, legend: false, height: 290, caption });
}

function overallSection() {
  if (study.contests.length < 2 || study.runs.length === 0) return null;
  return section("overall", "Overall", (legend) => [
    rankedTable(study.overall, study.overallLegend),
    study.datasets.length > 1 && [legend, html("div", { class: "grid pairs" },
      profileFigure("Performance profile: error", errorGaps, LEAST_GAP,
        { label: "relative error above the best", log: true },
        "How often a contender ends this close to the best error. A problem is a dataset at a " +
        `rank from a seed, and only runs with infeasibility up to ${study.feasible} count. ` +
        "Higher is better."),
      profileFigure("Performance profile: time", timeRatios, 1,
        {
          label: `time over the fastest${study.jobs > 1 ? `, ${study.jobs} runs at once` : ""}`,
          log: true,
          format: (ratio) => `${formatNumber(ratio, 3)}×`,
        },
        `How often it comes within ${ERROR_MARGIN} of the best error, feasibly and for good, in ` +
        "this multiple of the fastest one's time. Higher is better."))],
  ]);
}
