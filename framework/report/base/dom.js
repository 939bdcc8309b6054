// Building the page. Strings become text nodes, so no name from a user's file is ever markup.
/* exported pageData, html, svg, card, choice, download */

function pageData() {
  return JSON.parse(document.getElementById("data").textContent);
}

// An attribute that is a function listens for the event of its name. Children may be nested lists;
// null and false stand for nothing, as attributes too.
function filled(element, attributes, children) {
  const present = (value) => value !== null && value !== undefined && value !== false;
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (present(value)) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity).filter(present)) element.append(child);
  return element;
}

function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

// A box with a title, and a button for each entry of `actions`.
function card(tag, title, actions, ...children) {
  const buttons = Object.entries(actions).map(([label, click]) =>
    html("button", { type: "button", click, title: `Save as ${label}` }, label));
  return html(tag, { class: "card" }, html("header", {}, html("h3", {}, title), buttons), children);
}

// A labelled menu that tells `choose` the position chosen. Nothing, if there is no choice to make.
function choice(label, options, chosen, choose) {
  if (options.length < 2) return null;
  const menu = html("select", { name: label, change: () => choose(menu.selectedIndex) },
    options.map((option) => html("option", {}, option)));
  menu.selectedIndex = chosen;
  return html("label", {}, html("span", {}, label), menu);
}

function download(title, extension, type, text) {
  const name = title.toLowerCase().replace(/[^a-z0-9]+/g, "-").slice(0, 80).replace(/^-|-$/g, "");
  const address = URL.createObjectURL(new Blob([text], { type }));
  html("a", { href: address, download: `${name || "onmf"}.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60000);
}
