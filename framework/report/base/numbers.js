/* exported extent, quantile, formatNumber, formatSeconds, formatCount */

// [lowest, highest] of the finite values, or [Infinity, -Infinity] if there are none.
function extent(values) {
  return values.filter(Number.isFinite).reduce(
    ([low, high], value) => [Math.min(low, value), Math.max(high, value)], [Infinity, -Infinity]);
}

// By linear interpolation, as in the tables. Values may be infinite.
function quantile(values, share) {
  const sorted = Float64Array.from(values).sort();
  const position = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below === above ? below : below + (above - below) * (position % 1);
}

function formatNumber(value, digits = 6) {
  const short = Number(value.toPrecision(digits));
  const size = Math.abs(short);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return String(short);
  return short.toExponential().replace("e+", "e");
}

function formatSeconds(seconds) {
  if (seconds > 0 && seconds < 0.9995e-3) return `${formatNumber(seconds * 1e6, 3)} µs`;
  if (seconds > 0 && seconds < 0.9995) return `${formatNumber(seconds * 1e3, 3)} ms`;
  return `${formatNumber(seconds, 3)} s`;
}

function formatCount(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
