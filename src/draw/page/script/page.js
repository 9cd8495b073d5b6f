// Opening a problem, stepping through it, and laying out its pictures.

const main = document.querySelector("main");

// The smallest scale at which a picture can be read.
const READABLE = 0.65;

// What is stepped through, as { length, show(index) }, and where we are. There may be more than
// 2^53 readings, so positions are big integers.
let steps = { length: 0n };
let position = 0n;

function put(pane, template) {
  const svg = template.cloneNode(true);
  svg.style.setProperty("--readable", `${READABLE * svg.getAttribute("width")}px`);
  byId(pane).replaceChildren(svg);
}

function go(index) {
  const last = steps.length - 1n;
  position = index < 0n ? 0n : index;
  if (position > last) position = last;
  byId("position").textContent = grouped(`${position + 1n} of ${steps.length}`);
  byId("first").disabled = byId("previous").disabled = position <= 0n;
  byId("next").disabled = byId("last").disabled = position === last;
  if (position >= 0n) steps.show(position);
  link(main.querySelector(".node:hover"));
}

function openProblem(problem) {
  const graph = problem.template.content.querySelector("svg");
  const isSearch = "search" in problem.dataset;
  const { title, sentence, count, note, reason } = problem.dataset;
  byId("title").textContent = title.endsWith(sentence) ? title.slice(0, title.length - sentence.length) : title;
  byId("sentence").textContent = sentence;
  byId("count").textContent = grouped(count);
  byId("note").textContent = reason || note;
  byId("note").className = reason && "reason";
  byId("choose").hidden = byId("done").hidden = true;
  for (const id of ["term", "reading", "graph", "cost", "warnings"]) byId(id).replaceChildren();
  for (const warning of problem.warnings) add(byId("warnings"), "li", `Warning: ${warning}`);
  document.body.classList.toggle("listed", !graph);
  if (graph) put("graph", graph);
  steps = isSearch ? search(problem) : readings(problem);
  main.classList.toggle("search", isSearch);
  main.classList.toggle("bare", steps.length === 0n);
  byId("skip").hidden = steps.length === 0n;
  arrange();
  go(0n);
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
  first: () => go(0n),
  previous: () => go(position - 1n),
  next: () => go(position + 1n),
  last: () => go(steps.length - 1n),
};
const keys = { Home: "first", ArrowLeft: "previous", ArrowRight: "next", End: "last" };

for (const [id, move] of Object.entries(moves)) byId(id).addEventListener("click", move);
document.addEventListener("keydown", (event) => {
  if (!(event.key in keys) || event.altKey || event.ctrlKey || event.metaKey) return;
  if (event.target.closest("#list")) return;
  event.preventDefault();
  moves[keys[event.key]]();
});
main.addEventListener("mouseover", (event) => link(event.target.closest(".node")));
main.addEventListener("mouseleave", () => link(null));
addEventListener("resize", arrange);
byId("fit").addEventListener("change", (event) => main.classList.toggle("fit", event.target.checked));
byId("skip").addEventListener("click", () => ["member", "take", "term"].map(byId).find((own) => own.offsetParent)?.focus());
// After an answer another button lies in its place. So the second click of a double click does
// nothing, and nor does a key that is held down.
byId("choose").addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), true);
byId("choose").addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && event.preventDefault());
