// Stepping through the readings of a problem: all that fit the answers, if the page has its chart,
// and otherwise those that are embedded as pictures. Once a reading is taken, it is the only one.

function readings(problem) {
  const { dataset } = problem;
  const figures = [...problem.template.content.querySelectorAll("figure")];
  if (!dataset.scopes || !dataset.chart && figures.length === 0) {
    return { length: BigInt(figures.length), show: (index) => showFigure(figures[index]) };
  }

  const scopes = new Scopes(JSON.parse(dataset.scopes), dataset.sentence);
  const chart = dataset.chart && new Chart(JSON.parse(dataset.chart), scopes, totalOf(problem));
  const answers = new Answers(problem, scopes, chart, () => {
    update();
    go(0n);
    // The button that was pressed is gone, so the keyboard goes on from the next question.
    focusQuestions();
    scopes.light([]);
  });
  const questions = chart && new Questions(chart, scopes, answers);
  const aboveOf = (figure) => JSON.parse(figure.dataset.above);
  const key = (above) => above.slice(0, scopes.roots.length).join();
  const drawn = new Map(figures.map((figure) => [key(aboveOf(figure)), figure]));
  const left = () => BigInt(answers.taken ? 1 : chart ? chart.total : figures.length);

  function update() {
    byId("count").textContent = grouped(answers.isEmpty ? dataset.count : `${left()} of ${dataset.count}`);
    answers.show();
    if (chart) questions.show();
    else excuseQuestions(problem, scopes, aboveOf(figures[0]));
  }

  update();
  byId("choose").hidden = false;
  if (chart) byId("note").textContent = "";
  return {
    get length() {
      return left();
    },
    show(rank) {
      const above = answers.taken ?? (chart ? chart.reading(rank, scopes.top) : aboveOf(figures[rank]));
      scopes.show(above);
      showFigure(drawn.get(key(above)), () => scopes.formula(above));
      byId("take").onclick = () => answers.change([], [], above);
    },
  };
}

// Without a figure, `formula` gives the text.
function showFigure(figure, formula) {
  byId("term").textContent = figure?.dataset.term ?? formula();
  byId("cost").textContent = figure?.dataset.cost ? `cost ${figure.dataset.cost}` : "";
  if (figure) put("reading", figure.querySelector("svg"));
  else byId("reading").replaceChildren();
}

function focusQuestions() {
  if (!byId("choose").hidden) (byId("questions").querySelector("button") ?? byId("asking")).focus({ preventScroll: true });
}
