"use strict";

const byId = (id) => document.getElementById(id);
const main = document.querySelector("main");
const problems = [...document.querySelectorAll("template.problem")];

// The smallest scale at which a picture can be read.
const READABLE = 0.65;

// What is stepped through, as { length, show(index) }, and where we are.
let steps = { length: 0 };
let position = 0;

function put(pane, template) {
  const svg = template.cloneNode(true);
  svg.style.setProperty("--readable", `${READABLE * svg.getAttribute("width")}px`);
  byId(pane).replaceChildren(svg);
}

function readings(problem) {
  const figures = problem.content.querySelectorAll("figure");
  return {
    length: figures.length,
    show(index) {
      byId("term").textContent = figures[index].dataset.term;
      put("reading", figures[index].querySelector("svg"));
    },
  };
}

function search(problem) {
  const tree = JSON.parse(problem.dataset.search);
  const shapes = byId("graph").querySelectorAll(".node");
  shapes.forEach((shape, index) => shape.addEventListener("click", () => go(index)));
  return {
    length: tree.nodes.length,
    show(index) {
      shapes.forEach((shape, other) => shape.classList.toggle("selected", other === index));
      shapes[index].scrollIntoView({ block: "nearest", inline: index === 0 ? "center" : "nearest" });
      byId("term").textContent = tree.nodes[index].text;
      byId("reading").replaceChildren(relationTable(tree, tree.nodes[index]));
    },
  };
}

// A node lists only the pairs that it narrowed, so the nearest one above has the last word.
function relationsAt({ vars, relations, nodes }, node) {
  const rows = vars.map(() => []);
  for (let above = node; above; above = nodes[above.parent]) {
    for (const [x, y, relation] of above.narrowed) {
      const [text, inverse] = relations[relation];
      const narrowed = above === node && node.parent !== null;
      rows[x][y] ??= { text, narrowed };
      rows[y][x] ??= { text: relations[inverse][0], narrowed };
    }
  }
  return rows;
}

function relationTable(tree, node) {
  const add = (parent, tag, textContent = "") =>
    parent.appendChild(Object.assign(document.createElement(tag), { textContent }));
  const table = Object.assign(document.createElement("table"), { id: "relations" });
  add(table, "caption", node.failed
    ? "The relations of row to column before the choice that failed."
    : "The relations of row to column. Yellow ones were narrowed here; blank ones are open.");
  const head = add(add(table, "thead"), "tr");
  ["", ...tree.vars].forEach((name) => add(head, "th", name));
  const body = add(table, "tbody");
  relationsAt(tree, node).forEach((cells, x) => {
    const row = add(body, "tr");
    add(row, "th", tree.vars[x]);
    tree.vars.forEach((_, y) => {
      const cell = add(row, "td", x === y ? "=" : cells[y]?.text);
      if (cells[y]?.narrowed) cell.className = "narrowed";
    });
  });
  return table;
}

function go(index) {
  position = Math.max(0, Math.min(index, steps.length - 1));
  byId("position").textContent = `${Math.min(position + 1, steps.length)} of ${steps.length}`;
  byId("first").disabled = byId("previous").disabled = position === 0;
  byId("next").disabled = byId("last").disabled = position >= steps.length - 1;
  if (steps.length > 0) steps.show(position);
  link(main.querySelector(".node:hover"));
}

function openProblem(problem) {
  const graph = problem.content.querySelector("svg");
  const isSearch = "search" in problem.dataset;
  for (const id of ["title", "count", "note"]) byId(id).textContent = problem.dataset[id];
  for (const id of ["term", "reading"]) byId(id).replaceChildren();
  put("graph", graph);
  steps = isSearch ? search(problem) : readings(problem);
  main.classList.toggle("search", isSearch);
  main.classList.toggle("bare", steps.length === 0);
  arrange();
  go(0);
}

// A graph that cannot be read in half the window stands above the readings.
function arrange() {
  const width = byId("graph").querySelector("svg")?.getAttribute("width");
  main.classList.toggle("stacked", READABLE * width > 0.55 * innerWidth || innerWidth < 700);
}

// Marks the nodes that share a variable with `node`, in both pictures.
function link(node) {
  const varsOf = (node) => node.dataset.vars.split(" ").filter(Boolean);
  const vars = new Set(node ? varsOf(node) : []);
  for (const other of main.querySelectorAll(".node")) {
    other.classList.toggle("linked", varsOf(other).some((x) => vars.has(x)));
  }
}

const moves = {
  first: () => go(0),
  previous: () => go(position - 1),
  next: () => go(position + 1),
  last: () => go(steps.length - 1),
};
const keys = { Home: "first", ArrowLeft: "previous", ArrowRight: "next", End: "last" };

for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", move);
document.addEventListener("keydown", (event) => {
  if (!(event.key in keys) || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  moves[keys[event.key]]();
});
main.addEventListener("mouseover", (event) => link(event.target.closest(".node")));
main.addEventListener("mouseleave", () => link(null));
addEventListener("resize", arrange);
byId("fit").addEventListener("change", (event) => main.classList.toggle("fit", event.target.checked));

const list = byId("problem");
problems.forEach(({ dataset }, index) => list.add(new Option(dataset.title || `problem ${index + 1}`)));
list.hidden = problems.length < 2;
list.addEventListener("change", () => openProblem(problems[list.selectedIndex]));
if (problems.length > 0) openProblem(problems[0]);
