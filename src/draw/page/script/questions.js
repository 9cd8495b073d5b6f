// The scope questions that are still open.
class Questions {
  static FIRST_SHOWN = 6;

  constructor(chart, scopes, answers) {
    Object.assign(this, { chart, scopes, answers, showsAll: false });
    byId("more").onclick = () => {
      this.showsAll = true;
      this.show();
      byId("questions").children[Questions.FIRST_SHOWN].firstChild.focus();
    };
  }

  // Each pair of operators with more than one possible answer, the most telling first: the one
  // whose answers have the greatest entropy, and so leave the fewest readings on average. But a
  // pair that the rules let swap comes last. A kept reading stands for others with the opposite
  // order, so a true answer about that pair might strike out the right reading.
  open() {
    const { chart, scopes } = this;
    const operators = scopes.operators.map((node) => scopes.nodes[node]);
    const commuting = new Set(scopes.commuting.map(String));
    const questions = [];
    operators.forEach((x, i) => operators.forEach((y, j) => {
      if (j <= i || y.fragment === x.fragment) return;
      const [above, below] = [chart.above(x, y), chart.above(y, x)];
      const counts = [["<+", above], [">+", below], ["_|_", chart.total - above - below]];
      const options = counts
        .filter(([, count]) => count > 0)
        .map(([relation, count]) => ({ x, relation, y, count, share: share(count, chart.total) }));
      const entropy = options.reduce((sum, { share }) => sum - share * Math.log2(share || 1), 0);
      if (options.length > 1) questions.push({ options, entropy, commutes: commuting.has(`${i},${j}`) });
    }));
    return questions.sort((a, b) => a.commutes - b.commutes || b.entropy - a.entropy);
  }

  show() {
    const open = this.answers.taken ? [] : this.open();
    const shown = this.showsAll ? open : open.slice(0, Questions.FIRST_SHOWN);
    const plural = open.length === 1 ? "question" : "questions";
    byId("asking").textContent = open.length > 0 ? `${open.length} open ${plural}` : "No open question";
    byId("advice").textContent =
      open.length > 0 ? "Which takes scope over which? Choose an answer; the most telling questions come first."
      : this.answers.isDone ? ""
      : this.chart.total > 1 ? "The readings that are left relate all operators alike. Step through them, and take one."
      : "There is just one reading. Take it, to have it among your choices.";
    byId("questions").replaceChildren();
    for (const { options } of shown) {
      const row = add(byId("questions"), "li");
      this.scopes.lightWith(row, [options[0].x, options[0].y]);
      for (const option of options) {
        const button = addButton(row, "", () => this.answers.change([option], [], null));
        this.scopes.describe(add(button, "span"), option);
        add(button, "span", grouped(option.count), "number");
        button.dataset.literal = literal(option);
        button.style.setProperty("--part", `${100 * option.share}%`);
      }
    }
    byId("apart").hidden = !shown.some(({ options }) => options.at(-1).relation === "_|_");
    byId("more").hidden = shown.length === open.length;
    byId("more").textContent = `Show all ${open.length}`;
  }
}

// The quotient of two counts, which may be too large for a floating-point number.
const share = (count, total) => Number((BigInt(count) << 40n) / BigInt(total)) / 2 ** 40;

// Says why there are no questions, and how to get some. `above` is a reading.
function excuseQuestions(problem, scopes, above) {
  const { unasked, stop } = problem.dataset;
  const x = scopes.nodes[scopes.roots[above.indexOf(scopes.top)]];
  const y = scopes.operators.map((node) => scopes.nodes[node]).find((node) => node.fragment !== x.fragment);
  const narrow = `"domset count --pairs" lists the questions. Draw it again with some answers${
    y ? `, such as ${flagsOf(problem, [literal({ x, relation: "<+", y })])}` : " in --where"}.`;
  byId("asking").textContent = "No questions";
  byId("advice").textContent = {
    large: `The chart of these readings is too large to embed. ${narrow}`,
    room: "The chart of these readings is too large for a page with so many others. Draw the batch with -o FOLDER/, or this one alone with --id.",
    stopped: `The chart is not embedded, because ${stop}. ${narrow}`,
  }[unasked] ?? "Questions are asked of all readings, and this page has only those that were picked.";
  byId("questions").replaceChildren();
  byId("apart").hidden = byId("more").hidden = true;
}
