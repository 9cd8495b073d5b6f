// What has been chosen for one problem: answers, which strike out splits of its chart if it has one,
// and perhaps one reading that was taken.
class Answers {
  // `changed` is called after each change.
  constructor(problem, scopes, chart, changed) {
    Object.assign(this, { problem, scopes, chart, changed, given: [], taken: null });
    this.restore(choices.of(problem) ?? { answers: [] });
    byId("reset").onclick = () => this.change([], [...this.given], null);
    byId("copy").onclick = copyFlags;
  }

  restore({ answers, taken }) {
    const { chart, scopes } = this;
    const named = new Map(scopes.nodes.map((node) => [node.name, node]));
    const given = answers.map(([x, relation, y]) => ({ x: named.get(x), relation, y: named.get(y) }));
    if (taken) this.taken = scopes.readingOf(taken);
    if (!chart || given.length === 0 || !given.every(({ x, y }) => x && y)) return;
    this.strike(given, []);
    // They were given on an older page, whose problem had other readings.
    if (!chart.total) this.strike([], given);
  }

  strike(added, removed) {
    for (const answer of removed) this.chart.strike(answer, -1);
    for (const answer of added) this.chart.strike(answer, 1);
    this.given = [...this.given.filter((answer) => !removed.includes(answer)), ...added];
    if (added.length + removed.length > 0) this.chart.count();
  }

  // `taken` is a reading, as the hole above each fragment.
  change(added, removed, taken) {
    this.strike(added, removed);
    this.taken = taken;
    choices.set(this.problem, {
      answers: this.given.map(({ x, relation, y }) => [x.name, relation, y.name]),
      taken: taken && this.scopes.plugging(taken),
      literals: this.literals(),
      isDone: this.isDone,
    });
    this.changed();
  }

  get isEmpty() {
    return !this.taken && this.given.length === 0;
  }

  get isDone() {
    return Boolean(this.taken) || (!this.isEmpty && BigInt(this.chart.total) === 1n);
  }

  // A command filters what the literals leave. So where the page is filtered, the answers alone
  // would bring back readings that it never had, and the last one left is spelt out whole.
  literals() {
    const { chart, scopes } = this;
    const last = this.isDone && this.problem.origin.filter && chart?.reading(0n, scopes.top);
    const reading = this.taken ?? last;
    return reading ? scopes.plugging(reading).map(([hole, root]) => `${hole} <* ${root}`) : this.given.map(literal);
  }

  show() {
    byId("answered").hidden = this.isEmpty;
    byId("done").hidden = !this.isDone;
    byId("take").hidden = this.isDone;
    byId("caveat").hidden = this.isDone || !this.problem.origin.filter;
    byId("answers").replaceChildren();
    if (this.taken) this.addRow((text) => text.append("The reading that you took"), []);
    // The latest comes first, so that it is in sight however many there are.
    for (const answer of [...this.given].reverse()) {
      const row = this.addRow((text) => this.scopes.describe(text, answer), [answer]);
      this.scopes.lightWith(row, [answer.x, answer.y]);
    }
    byId("where").textContent = flagsOf(this.problem, this.literals());
    byId("copy").textContent = "Copy";
  }

  // To take any answer back is also to open the choice again.
  addRow(describe, answers) {
    const row = add(byId("answers"), "li");
    describe(add(row, "span"));
    addButton(row, "Undo", () => this.change([], answers, null)).ariaLabel = `Undo ${row.firstChild.textContent}`;
    return row;
  }
}

const literal = ({ x, relation, y }) =>
  relation === ">+" ? `${y.name} <+ ${x.name}` : `${x.name} ${relation} ${y.name}`;

// A notebook's frame may be denied the clipboard. The text is then selected, to copy by hand.
async function copyFlags() {
  getSelection().selectAllChildren(byId("where"));
  try {
    if (!document.execCommand("copy")) await navigator.clipboard.writeText(byId("where").textContent);
    byId("copy").textContent = "Copied";
  } catch {
    byId("copy").textContent = "Press Ctrl+C";
  }
}
