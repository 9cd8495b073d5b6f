// The choices made so far, in the browser's storage, and the file that the command reads them from.
//
// A choice is { answers, taken, literals, isDone }. An answer is [name, relation, name]. A reading
// that was taken is a list of [hole, root]. `literals` says the same to the command, so a choice
// can be saved without opening its problem.

// What the template of a problem says about it. Without an id it goes by its position.
function describeProblem(template, index) {
  const { dataset } = template;
  const [id, heading] = dataset.id ? JSON.parse(dataset.id) : [`${index + 1}`, `${index + 1}`];
  const origin = dataset.origin && JSON.parse(dataset.origin);
  // All local files may share one storage. So a choice is found again by what it is about, and not
  // by the name of the page.
  const key = origin && `domset 1 ${JSON.stringify([id, dataset.sentence, origin.fingerprint, origin.given, origin.filter, origin.picked])}`;
  const file = template.content.querySelector("a")?.getAttribute("href");
  return { template, dataset, position: index + 1, id, heading, origin, key, file, warnings: JSON.parse(dataset.warnings ?? "[]") };
}

const problems = [...document.querySelectorAll("template.problem")].map(describeProblem);
const { role } = document.body.dataset;
const isInIndex = role === "Member" && parent !== window;

const choices = {
  // Those that the storage did not take: it may be full, or closed to a notebook's frame.
  unkept: new Map(),

  of({ key }) {
    try {
      return key && (this.unkept.get(key) ?? JSON.parse(localStorage.getItem(key)));
    } catch {
      return null;
    }
  },

  set({ key }, choice) {
    try {
      localStorage.setItem(key, JSON.stringify(choice));
      this.unkept.delete(key);
    } catch {
      this.unkept.set(key, choice);
      byId("unkept").hidden = false;
    }
    this.report({ key });
    dispatchEvent(new Event("chosen"));
  },

  // Some browsers give each file a storage of its own, so a page of a folder tells the index too.
  report(problem) {
    const choice = this.of(problem);
    if (isInIndex && choice) parent.postMessage({ key: problem.key, choice }, "*");
  },

  progress(problem) {
    const choice = this.of(problem);
    return choice?.isDone ? "done" : choice?.literals.length > 0 ? "begun" : "";
  },

  // src/format/choices says what the lines mean.
  text() {
    const lines = ["@choices 1"];
    const written = new Set();
    for (const problem of problems.filter((problem) => this.progress(problem))) {
      const { key, heading, dataset, origin } = problem;
      if (written.has(key)) continue;
      written.add(key);
      lines.push("", `--- ${heading}`);
      const remarks = [dataset.sentence, `${this.progress(problem)} ${origin.filter}`];
      for (const remark of remarks.filter(Boolean)) lines.push(`# ${remark.replace(/\s+/g, " ").trim()}`);
      lines.push(`@for ${origin.fingerprint}`, ...origin.given, ...this.of(problem).literals);
    }
    return `${lines.join("\n")}\n`;
  },

  save() {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(new Blob([this.text()], { type: "application/octet-stream" }));
    link.download = "readings.choices";
    link.click();
  },
};

// The flags that name the readings of `problem` of which `literals` hold, quoted for a shell.
function flagsOf({ id, dataset, origin }, literals) {
  const quoted = (text) => (/^[\w.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  const flags = [];
  if (dataset.id || problems.length > 1) flags.push(`--id${id.startsWith("-") ? "=" : " "}${quoted(id)}`);
  if (origin.filter) flags.push(origin.filter);
  return [...flags, `--where ${quoted([...origin.given, ...literals].join("; "))}`].join(" ");
}
