// Which problem is open. The address says so, for the sake of Back and of reloading.

// The index of a folder shows a page in a frame. A new frame each time adds no step to the history.
function frame(problem) {
  const member = byId("member").cloneNode();
  member.hidden = !problem.file;
  if (problem.file) member.src = problem.file;
  else member.removeAttribute("src");
  byId("member").replaceWith(member);
  document.body.classList.toggle("framing", !member.hidden);
  byId("skip").hidden = member.hidden;
}

function startBatch() {
  let current = null;
  const show = (problem) => {
    if (problem === current) return;
    current = problem;
    frame(problem);
    if (!problem.file) openProblem(problem);
    markOpen(problem);
  };
  const markOpen = showList((problem) => {
    show(problem);
    location.hash = problem.position;
    if (problem.file) byId("member").focus({ preventScroll: true });
    else focusQuestions();
  });
  const follow = () => show(problems[location.hash.slice(1) - 1] ?? problems[0]);
  addEventListener("hashchange", follow);
  addEventListener("message", ({ source, data }) => {
    if (source === byId("member").contentWindow && data?.key === current.key) choices.set(current, data.choice);
  });
  follow();
}

if (problems.length === 0) {
  byId("title").textContent = "Nothing to show";
  byId("note").textContent = "The input held no problem.";
  document.body.classList.add("listed");
} else if (problems.length > 1 || role === "Index") {
  byId("save").hidden = true;
  startBatch();
} else {
  byId("save").hidden = isInIndex;
  byId("save").before(byId("unkept"));
  byId("index").hidden = role !== "Member" || isInIndex;
  byId("index").setAttribute("href", "index.html");
  openProblem(problems[0]);
  choices.report(problems[0]);
}
for (const id of ["save", "save-all"]) byId(id).addEventListener("click", () => choices.save());
