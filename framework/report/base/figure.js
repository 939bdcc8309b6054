// A chart in the page: it follows its box's width, tells the values under the pointer, and can be
// saved as an SVG file that stands alone.
/* exported figure, chartFile, plotBox */
/* global html, svg, card, download, drawChart, swatch, formatNumber */

function legendEntries(chart) {
  return chart.series.filter((series) => !series.faint && series.points.length > 0);
}

// Dark on white whatever the page's scheme, with the legend at the right, as a paper wants it.
function chartFile(chart, title) {
  const [plotWidth, plotHeight, lineHeight] = [520, 340, 19];
  const entries = legendEntries(chart);
  const width = plotWidth + 50 + 7 * Math.max(0, ...entries.map(({ name }) => name.length));
  const height = Math.max(plotHeight, 16 + lineHeight * entries.length);
  const { element } = drawChart(chart, plotWidth, plotHeight);
  for (const [name, value] of Object.entries(
    { width, height, viewBox: `0 0 ${width} ${height}`, color: "#1c2026" })) {
    element.setAttribute(name, value);
  }
  element.prepend(svg("title", {}, title), svg("rect", { width, height, fill: "#fff" }));
  entries.forEach(({ name, style }, k) => element.append(
    swatch(style, { x: plotWidth + 4, y: 10 + lineHeight * k }),
    svg("text", { x: plotWidth + 40, y: 20 + lineHeight * k, fill: "currentColor" }, name)));
  return `${new XMLSerializer().serializeToString(element)}\n`;
}

function showTip(tip, chart, places, event) {
  const box = tip.parentNode.getBoundingClientRect();
  const distance = ({ x, y }) =>
    Math.hypot(x + box.left - event.clientX, y + box.top - event.clientY);
  const nearest = places.reduce((a, b) => (distance(b) < distance(a) ? b : a), places[0]);
  tip.hidden = !nearest || distance(nearest) > 30;
  if (tip.hidden) return;
  const line = (axis, value) => `${axis.label}: ${(axis.format || formatNumber)(value)}`;
  tip.textContent =
    [nearest.name, line(chart.x, nearest.point.x), line(chart.y, nearest.point.y)].join("\n");
  tip.style.left = "0";
  const left = Math.min(nearest.x - tip.offsetWidth / 2, box.width - tip.offsetWidth);
  tip.style.left = `${Math.max(0, left)}px`;
  tip.style.top = `${nearest.y - tip.offsetHeight - 10}px`;
}

// A drawing with a tip, which `pointAt(tip, event)` fills and places.
function plotBox(title, drawing, pointAt) {
  const tip = html("div", { class: "tip", hidden: "" });
  return html("div", {
    class: "plot",
    role: "img",
    "aria-label": title,
    pointermove: (event) => pointAt(tip, event),
    pointerleave: () => tip.setAttribute("hidden", ""),
  }, drawing, tip);
}

// `legend: false` suits a page with one legend for several figures. `about` names the data, in the
// saved file's name and title.
function figure({ title, chart, caption = null, legend = true, about = "", height = 260 }) {
  let drawn = drawChart(chart, 400, height);
  const plot = plotBox(title, drawn.element,
    (tip, event) => showTip(tip, chart, drawn.places, event));
  new ResizeObserver(() => {
    if (plot.clientWidth === 0) return;
    const earlier = drawn.element;
    drawn = drawChart(chart, plot.clientWidth, height);
    earlier.replaceWith(drawn.element);
  }).observe(plot);

  const name = about ? `${title}: ${about}` : title;
  const save = () => download(name, "svg", "image/svg+xml", chartFile(chart, name));
  const entries = legend ? legendEntries(chart) : [];
  return card("figure", title, { SVG: save }, plot,
    entries.length > 1 && html("div", { class: "legend" },
      entries.map((series) => html("span", {}, swatch(series.style), series.name))),
    caption && html("figcaption", {}, caption));
}
