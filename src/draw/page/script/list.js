// The list of the problems of a batch, which can be searched and sorted.

// The first number in a problem's count, which is a lower bound if the count was cut short. One
// that was not drawn has none.
const totalOf = (problem) => BigInt(problem.dataset.count.match(/\d+/)?.[0] ?? -1);

// `pick` is called with the problem that is clicked. Returns a function that marks one as open.
function showList(pick) {
  const ROWS_AT_ONCE = 200;
  const entries = problems.map((problem) => {
    const { title, sentence, reason, count, search } = problem.dataset;
    const shown = search ? count : count.replace(/(\d) .*/, "$1");
    const text = sentence || title || `problem ${problem.id}`;
    const words = [problem.id, title, sentence, reason, ...problem.warnings].join(" ").toLowerCase();
    const said = [reason, ...problem.warnings].join(" ");
    return { problem, number: problem.position, text, total: totalOf(problem), shown, reason: said, words };
  });
  const [list, body] = [byId("list"), byId("list").querySelector("tbody")];
  const rows = new Map();
  let [current, most, found] = [null, ROWS_AT_ONCE, entries];

  function fill() {
    const wanted = byId("find").value.toLowerCase().split(/\s+/);
    found = entries.filter(({ words, progress }) => wanted.every((word) => words.includes(word) || word === progress));
    body.replaceChildren();
    rows.clear();
    for (const entry of found.slice(0, most)) {
      const { problem } = entry;
      const row = add(body, "tr");
      add(row, "td", problem.id, "number").title = problem.id;
      addButton(add(row, "td"), entry.text, () => pick(problem));
      add(row, "td", grouped(entry.shown), "number");
      const said = add(row, "td", problem.dataset.reason);
      for (const warning of problem.warnings) add(said, "small", warning);
      add(row, "td");
      rows.set(entry, row);
    }
    byId("further").hidden = found.length <= most;
    byId("further").textContent = `Show ${Math.min(ROWS_AT_ONCE, found.length - most)} more`;
    mark();
  }

  function mark() {
    // All rows are one stop of the Tab key, and the arrows move among them.
    const stop = rows.has(current) ? current : found[0];
    for (const [entry, row] of rows) {
      row.ariaCurrent = entry === current ? "true" : null;
      row.querySelector("button").tabIndex = entry === stop ? 0 : -1;
      Object.assign(row.lastChild, { textContent: entry.progress, className: entry.progress });
    }
    const some = found.length < entries.length ? `${found.length} of ` : "";
    const tally = ["begun", "done"].map((state) => [entries.filter(({ progress }) => progress === state).length, state]);
    const begun = tally.filter(([number]) => number > 0).map((pair) => pair.join(" "));
    const all = `${some}${entries.length} ${entries.length === 1 ? "problem" : "problems"}`;
    list.querySelector("summary").textContent = [all, ...begun].join(", ");
    byId("save-all").disabled = begun.length === 0;
  }

  function noteProgress() {
    for (const entry of entries) entry.progress = choices.progress(entry.problem);
    mark();
  }

  function sort(button) {
    const [heading, { by }] = [button.parentNode, button.dataset];
    const sign = heading.ariaSort === "ascending" ? -1 : 1;
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    const order = (a, b) => (typeof a === "string" ? compare(a, b) : (a > b) - (a < b));
    entries.sort((a, b) => sign * order(a[by], b[by]) || a.number - b.number);
    for (const other of list.querySelectorAll("th")) other.removeAttribute("aria-sort");
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    fill();
  }

  for (const button of list.querySelectorAll("th button")) button.addEventListener("click", () => sort(button));
  for (const type of ["chosen", "storage", "pageshow"]) addEventListener(type, noteProgress);
  byId("find").addEventListener("input", fill);
  byId("further").addEventListener("click", () => ((most += ROWS_AT_ONCE), fill()));
  body.addEventListener("keydown", (event) => {
    const row = event.target.closest("tr");
    const next = { ArrowDown: row.nextSibling, ArrowUp: row.previousSibling }[event.key];
    if (next !== undefined) event.preventDefault();
    next?.querySelector("button").focus();
  });
  list.hidden = false;
  noteProgress();
  sort(list.querySelector("th button"));

  return (problem) => {
    current = entries.find((entry) => entry.problem === problem);
    if (found.indexOf(current) >= most) {
      most = found.indexOf(current) + ROWS_AT_ONCE;
      fill();
    }
    mark();
    rows.get(current)?.scrollIntoView({ block: "nearest" });
  };
}
