// The run, and the words and colours that all parts of the page share.
/* exported run, record, item, feature, clusterColour, clusterName, clusterDot, section, percent */
/* global pageData, html, seriesStyle, formatNumber */

const run = pageData();
const record = run.record;
const [item, feature] = record.orthogonal === "h" ? ["column", "row"] : ["row", "column"];

// Cluster 0 holds those that no factor adds to.
function clusterColour(cluster) {
  return cluster === 0 ? "#85898f55" : seriesStyle(cluster - 1).colour;
}

function clusterName(cluster) {
  return cluster === 0 ? "none" : String(cluster);
}

function clusterDot(cluster) {
  return html("span", { class: "dot", style: `background: ${clusterColour(cluster)}` });
}

function section(id, title, introduction, ...children) {
  return html("section", { id }, html("h2", {}, title),
    introduction && html("p", { class: "muted" }, introduction), children);
}

function percent(share) {
  return `${formatNumber(100 * share, share < 0.1 ? 2 : 3)}%`;
}
