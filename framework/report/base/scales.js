// An axis is { label, log, floor, range, whole, ticks, format }, of which only the label is needed.
//   log     true, false, or left out: logarithmic if the values span a factor of 50
//   floor   values below it count as 0; a logarithmic axis draws them at its end, marked "≤"
//   range   [low, high], of which either may be null; what lies outside is clipped
//   whole   ticks only at whole numbers
//   ticks   the ticks' values
/* exported makeScale */
/* global extent, formatNumber */

function linearTicks([low, high], count, whole) {
  const rough = Math.max((high - low) / count, whole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, k) => (first + k) * step);
}

function logTicks([low, high], count) {
  const decades = Math.log10(high / low);
  if (decades < 1) return linearTicks([low, high], count);
  const factors = 3 * decades <= count + 1 ? [1, 2, 5] : 2 * decades <= count ? [1, 3] : [1];
  const stride = Math.ceil(decades / (count + 1));
  const ticks = [];
  for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high); power += 1) {
    if (power % stride === 0) ticks.push(...factors.map((factor) => Number(`${factor}e${power}`)));
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}

// The values' span, and for a logarithmic axis the level at which the too small ones are drawn.
function spanOf(axis, values) {
  const [from, to] = axis.range || [null, null];
  const [lowest, highest] = extent(values);
  if (lowest > highest) return { low: 0, high: 1, log: false, level: null };
  const [low, high] = [from === null ? lowest : from, to === null ? highest : to];
  const floor = axis.floor || 0;
  const least = extent([low, ...values].filter((value) => value > floor && value >= low))[0];
  const log = least <= high && (axis.log === undefined ? high > 50 * least : axis.log);
  if (!log || low > floor) return { low, high, log, level: null };
  const level = 10 ** Math.ceil(Math.log10(least) - 1.3);
  return { low: level, high, log, level };
}

// Maps values to [0, 1], with a little room at both ends, and chooses about `count` ticks.
function makeScale(axis, values, count) {
  const { low, high, log, level } = spanOf(axis, values);
  const forth = log ? (value) => Math.log10(Math.max(value, level || Number.MIN_VALUE)) : Number;
  const back = log ? (value) => 10 ** value : Number;
  const width = forth(high) - forth(low);
  // Differences of rounding, or below the floor, must not be blown up to fill the picture.
  const flat = log ? width < 1e-6 : width <= Math.max(1e-6 * Math.abs(high), axis.floor || 0);
  const flatRoom = log ? 0.5 : Math.max(0.01 * Math.abs(high), axis.floor || 0) || 1;
  const room = flat ? flatRoom : 0.05 * width;
  const [start, end] = [forth(low) - room, forth(high) + room];
  const domain = [back(start), back(end)];

  const round = log ? logTicks(domain, count) : linearTicks(domain, count, axis.whole);
  const ticks = (axis.ticks || round)
    .filter((tick) => (tick >= 0 || low < 0) && (!axis.whole || Number.isInteger(tick)));
  const place = (value) => (forth(value) - start) / (end - start);
  const format = axis.format || ((value) => formatNumber(value, 9));
  const labelled = ticks.map((tick) => ({ at: place(tick), label: format(tick) }));
  if (level === null) return { place, ticks: labelled };
  const clear = labelled.filter((tick) => tick.at > place(level) + 0.7 / count);
  return { place, ticks: [{ at: place(level), label: `≤${format(level)}` }, ...clear] };
}
