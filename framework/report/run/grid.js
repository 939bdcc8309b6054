// A matrix as coloured cells. A grid is { rows, columns, values, top, root, square }:
//   rows, columns  { title, count, names, clusters, describe(position) }, of which names and
//                  clusters may be null
//   values         row after row
//   top            the value that gets the full colour
//   root           colour by the square root, which shows small values
//   square         as tall as it is wide
/* exported gridFigure */
/* global html, svg, card, download, formatNumber, clusterColour, plotBox */
/* global CHART_FONT, LETTER_WIDTH, chartText */

const DARK_SCREEN = matchMedia("screen and (prefers-color-scheme: dark)");
const RAMPS = {
  light: [[244, 247, 251], [158, 197, 235], [52, 125, 205], [10, 42, 102]],
  dark: [[23, 27, 33], [30, 74, 132], [74, 152, 230], [226, 240, 255]],
};
const STRIP = 17;

function shareOf({ top, root }, value) {
  const share = Math.min(1, value / top);
  return root ? Math.sqrt(share) : share;
}

// One pixel for each share, as the address of a picture.
function pixels(shares, width, ramp) {
  const canvas = html("canvas", { width, height: shares.length / width });
  const image = new ImageData(canvas.width, canvas.height);
  shares.forEach((share, at) => {
    const stop = Math.min(ramp.length - 2, Math.floor(share * (ramp.length - 1)));
    const past = share * (ramp.length - 1) - stop;
    const colour = ramp[stop].map((level, k) => level + past * (ramp[stop + 1][k] - level));
    image.data.set([...colour, 255], 4 * at);
  });
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas.toDataURL();
}

function shortened(name, letters) {
  const all = [...name];
  return all.length > letters ? `${all.slice(0, letters - 1).join("")}…` : name;
}

// The names that an axis shows, at `step` pixels for each cell, and the room that they take.
function namesOf({ names }, step, letters) {
  const shown = names && step >= 11 ? names.map((name) => shortened(name, letters)) : [];
  return { shown, room: LETTER_WIDTH * Math.max(0, ...shown.map((name) => name.length)) };
}

function gridLayout({ rows, columns, square }, width) {
  const most = width < 500 ? 11 : 22;
  const tall = square ? Math.min(rows.count * 64, width - 48, 560)
    : Math.min(rows.count * 30, rows.names && rows.count <= 60 ? 780 : 520, 1.9 * width);
  const side = namesOf(rows, tall / rows.count, most);
  const left = 24 + side.room + (rows.clusters ? STRIP + 4 : 0);
  const wide = Math.min(square ? tall : columns.count * 100, width - left - 2);
  const head = namesOf(columns, wide / columns.count, most);
  const upright = head.room > wide / columns.count;
  const top = 22 + (upright ? head.room : 14 * Math.sign(head.room)) +
    (columns.clusters ? STRIP + 4 : 0);
  const [dx, dy] = [wide / columns.count, tall / rows.count];
  return { left, top, wide, tall, dx, dy, side, head, upright, height: top + tall + 34 };
}

// Each cluster's stretch of an axis, as [cluster, first cell, number of cells].
function stretches(clusters) {
  const found = [];
  (clusters || []).forEach((cluster, at) => {
    if (at === 0 || cluster !== clusters[at - 1]) found.push([cluster, at, 0]);
    found[found.length - 1][2] += 1;
  });
  return found;
}

function drawClusters({ rows, columns }, { left, top, wide, tall, dx, dy }) {
  const tag = (cluster, x, y, width, height) => [
    svg("rect", { x, y, width, height, fill: clusterColour(cluster) }),
    cluster > 0 && height >= 10 && width >= 5.6 * String(cluster).length + 1 &&
      chartText(x + width / 2, y + height / 2 + 3.5, cluster, { fill: "#fff", "font-size": 10 })];
  const rule = (d) => svg("path", { d, stroke: "currentColor", opacity: 0.2 });
  return [
    stretches(rows.clusters).map(([cluster, first, count]) => [
      tag(cluster, left - STRIP - 2, top + first * dy, STRIP, count * dy),
      first > 0 && rule(`M${left} ${top + first * dy}h${wide}`)]),
    stretches(columns.clusters).map(([cluster, first, count]) => [
      tag(cluster, left + first * dx, top - STRIP - 2, count * dx, STRIP),
      first > 0 && rule(`M${left + first * dx} ${top}v${tall}`)])];
}

function drawNames({ rows, columns }, { left, top, wide, tall, dx, dy, side, head, upright }) {
  const small = { "font-size": 11 };
  const pale = { opacity: 0.72 };
  const x = left - 5 - (rows.clusters ? STRIP + 2 : 0);
  const y = top - 5 - (columns.clusters ? STRIP + 2 : 0);
  return svg("g", { class: "names" },
    chartText(left + wide / 2, 11, columns.title, pale),
    chartText(-top - tall / 2, 11, rows.title, { ...pale, transform: "rotate(-90)" }),
    side.shown.map((name, i) =>
      chartText(x, top + (i + 0.5) * dy + 4, name, { ...small, "text-anchor": "end" })),
    head.shown.map((name, j) => (upright
      ? chartText(-y, left + (j + 0.5) * dx + 4, name,
        { ...small, "text-anchor": "start", transform: "rotate(-90)" })
      : chartText(left + (j + 0.5) * dx, y, name, small))));
}

function drawNumbers(grid, { left, top, dx, dy }, dark) {
  if (dy < 13) return null;
  const texts = grid.values.map((value) => formatNumber(value, Number.isInteger(value) ? 7 : 2));
  if (texts.some((text) => 5.8 * text.length + 2 > dx)) return null;
  return grid.values.map((value, at) => value > 0 && chartText(
    left + (at % grid.columns.count + 0.5) * dx,
    top + (Math.floor(at / grid.columns.count) + 0.5) * dy + 3.5, texts[at],
    { "font-size": 10, fill: shareOf(grid, value) > 0.58 === dark ? "#10151c" : "#fff" }));
}

function drawKey(grid, { left, top, tall }, ramp) {
  const [x, y, width] = [left + 12, top + tall + 14, 120];
  const shares = Array.from({ length: width }, (_, k) => shareOf(grid, grid.top * k / (width - 1)));
  const more = grid.values.some((value) => value > grid.top) ? " or more" : "";
  const style = { "font-size": 11, opacity: 0.72, "text-anchor": "start" };
  return [chartText(left, y + 9, "0", style),
    svg("image", { x, y, width, height: 10, preserveAspectRatio: "none",
      href: pixels(shares, width, ramp) }),
    chartText(x + width + 6, y + 9, formatNumber(grid.top, 3) + more, style)];
}

function drawGrid(grid, width, dark) {
  const layout = gridLayout(grid, width);
  const { left, top, wide, tall, height } = layout;
  const ramp = dark ? RAMPS.dark : RAMPS.light;
  const element = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, ...CHART_FONT },
    svg("image", {
      class: "cells", x: left, y: top, width: wide, height: tall, preserveAspectRatio: "none",
      style: "image-rendering: pixelated",
      href: pixels(grid.values.map((value) => shareOf(grid, value)), grid.columns.count, ramp) }),
    drawClusters(grid, layout), drawNames(grid, layout), drawNumbers(grid, layout, dark),
    drawKey(grid, layout, ramp));
  return { element, layout };
}

function showCell(tip, { rows, columns, values }, { left, top, dx, dy }, event) {
  const box = tip.parentNode.getBoundingClientRect();
  const [x, y] = [event.clientX - box.left, event.clientY - box.top];
  const [i, j] = [Math.floor((y - top) / dy), Math.floor((x - left) / dx)];
  tip.hidden = i < 0 || j < 0 || i >= rows.count || j >= columns.count;
  if (tip.hidden) return;
  tip.textContent =
    [rows.describe(i), columns.describe(j), formatNumber(values[i * columns.count + j])].join("\n");
  tip.style.left = "0";
  const widest = box.width - tip.offsetWidth;
  tip.style.left = `${Math.max(0, Math.min(x - tip.offsetWidth / 2, widest))}px`;
  tip.style.top = `${y - tip.offsetHeight - 12}px`;
}

function gridFigure(title, grid, caption) {
  let drawn = drawGrid(grid, 400, DARK_SCREEN.matches);
  const plot = plotBox(title, drawn.element,
    (tip, event) => showCell(tip, grid, drawn.layout, event));
  const redraw = () => {
    if (plot.clientWidth === 0) return;
    const earlier = drawn.element;
    drawn = drawGrid(grid, plot.clientWidth, DARK_SCREEN.matches);
    earlier.replaceWith(drawn.element);
  };
  // Drawing changes the box's height, which an observer may not do while it is being told.
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(plot);
  DARK_SCREEN.addEventListener("change", redraw);
  queueMicrotask(redraw);

  const save = () => {
    const { element } = drawGrid(grid, 900, false);
    element.setAttribute("color", "#1c2026");
    element.prepend(svg("title", {}, title),
      svg("rect", { width: "100%", height: "100%", fill: "#fff" }));
    download(title, "svg", "image/svg+xml", `${new XMLSerializer().serializeToString(element)}\n`);
  };
  return card("figure", title, { SVG: save }, plot, html("figcaption", {}, caption));
}
