"""Each function gives the library's answer, in Python's terms."""

import pickle
import tracemalloc
from collections import Counter
from itertools import islice
from math import factorial
from pathlib import Path
from typing import Any

import pytest
from samples import CLASH, ELLIPSIS, ENDLESS, FOURTEEN, INPUTS, NEGATION, YOGI

import domset
from domset import Problem, Relation

TABLE = (INPUTS / "expected.tsv").read_text().splitlines()
SCOPES = ["exists(guru, forall(yogi, has))", "forall(yogi, exists(guru, has))"]


@pytest.mark.parametrize(("name", "counts"), [line.split("\t")[:2] for line in TABLE])
@pytest.mark.filterwarnings("ignore::domset.DomsetWarning")
def test_the_counts_of_the_awkward_inputs(name: str, counts: str) -> None:
    assert [str(domset.count(item)) for item in domset.read(INPUTS / name)] == counts.split()


@pytest.mark.parametrize("engine", ["sets", "literal", "saturation", "chart"])
def test_the_named_engine_runs(engine: Any) -> None:
    forms = domset.solve(YOGI, engine=engine)
    assert sorted(form.term for form in forms) == SCOPES
    assert (forms.outcome.engine, forms.outcome.count, forms.outcome.complete) == (engine, 2, True)


def test_a_built_problem_is_the_one_that_is_written() -> None:
    built = Problem(id="p", ordered=True, no_overlap=True).label("x", "f", "y", "z")
    built.relate("y", "<*", "u").relate("u", ~Relation("="), "z").parallel(("x", "y"), ("z", "u"))
    text = "--- p\n@ordered; @no-overlap; x : f(y, z); y <* u; u != z; x/y ~ z/u; @distinct x u"
    assert built.distinct("x", "u") == Problem(text) != Problem(YOGI)
    assert (built.variables, built.literals[1], built.id) == (("x", "y", "z", "u"), "y <* u", "p")
    assert domset.count(Problem().var("a", "b", "c"), explicit=True) == 26
    assert domset.count(Problem().var("a", "b").distinct(), explicit=True) == 3


def test_changing_a_problem_leaves_its_results_alone() -> None:
    problem = Problem("x : f(y)")
    forms = domset.solve(problem)
    problem.relate("y", "<+", "x").var("z")
    assert next(forms).model().assignment == {"x": 0, "y": 1}
    assert domset.count(problem) == 0


def test_relations() -> None:
    dominates = Relation("<*")
    assert dominates == Relation("=") | "<+" == ~Relation("{>+, _|_}")
    assert (dominates.inverse(), dominates & "!=") == (Relation(">*"), Relation("<+"))
    assert dominates.compose("<+") == Relation("<+")
    assert (list(dominates), "<+" in dominates, "!=" in dominates) == (["=", "<+"], True, False)
    assert not Relation("{}")
    with pytest.raises(domset.ParseError, match="end of the relation"):
        Relation("<* y")


def test_solve_is_lazy() -> None:
    forms = domset.solve(FOURTEEN)
    assert len(set(islice(forms, 5))) == 5
    assert (forms.outcome.count, forms.outcome.complete) == (5, False)
    assert len(list(domset.solve(ENDLESS, explicit=True, limit=7))) == 7


def test_a_form_outlives_its_search() -> None:
    forms = sorted(domset.solve(YOGI, engine="sets"), key=str)
    assert [form.relation("all", "some") for form in forms] == [Relation(">+"), Relation("<+")]
    assert forms[1].relations["all", "verb"] == Relation("<+")
    with pytest.raises(KeyError):
        forms[0].relation("all", "nobody")


def test_counts_are_exact_and_limited_on_request() -> None:
    assert domset.count(FOURTEEN) == factorial(14)
    assert domset.count(FOURTEEN, limit=10) == 10
    operators = "; ".join(f"x{i} : f(h{i}); h{i} <* v" for i in range(25))
    assert domset.count(f"@no-overlap; v : a; {operators}", timeout=60) == factorial(25)


def test_nth_and_sample() -> None:
    readings = list(domset.solve(NEGATION))
    assert [domset.nth(NEGATION, k) for k in range(1, 7)] == readings
    for k in (0, 7):
        with pytest.raises(IndexError):
            domset.nth(NEGATION, k)
    drawn = domset.sample(NEGATION, 600, seed=1)
    assert drawn == domset.sample(NEGATION, 600, seed=1) != domset.sample(NEGATION, 600, seed=2)
    assert all(60 < Counter(drawn)[reading] < 140 for reading in readings)
    assert domset.sample(CLASH, 3) == []


def test_reduce(tmp_path: Path) -> None:
    existentials = NEGATION.replace("_every_q", "_a_q")
    assert len(list(domset.reduce(existentials))) == domset.count(existentials, reduce=True) == 4
    (tmp_path / "rules").write_text("# Nothing swaps.\n")
    with pytest.warns(domset.DomsetWarning, match="empty-rules"):
        assert len(list(domset.reduce(existentials, tmp_path / "rules"))) == 6
    with pytest.raises(domset.ParseError):
        domset.reduce(existentials, "nonsense")


def test_weakest() -> None:
    readings = domset.weakest(NEGATION)
    assert len(list(readings)) == domset.count(NEGATION, weakest=True) == 4
    assert readings.outcome.minimal
    rules = "start annotation: + [+] neg(_some_q(X, Y)) -> _some_q(X, neg(Y))"
    assert len(list(domset.weakest(NEGATION, rules))) == 5
    assert domset.count(NEGATION, reduce=rules, weakest=True) == 5
    assert domset.count(NEGATION, reduce=rules, weakest=False) == 6
    with pytest.raises(ValueError, match="not to both"):
        domset.count(NEGATION, reduce=rules, weakest=rules)
    with pytest.raises(domset.UnsupportedError, match="cannot honour"):
        domset.weakest(NEGATION, "f(X, Y) = f(Y, X)")
    with pytest.raises(domset.UnsupportedError, match="weakest"):
        domset.count(NEGATION, weakest=True, engine="sets")


def test_check_gives_a_model_or_a_conflict() -> None:
    model = domset.check("x : f(y, z); y <+ u").model
    assert model is not None
    root = model.nodes[model.assignment["x"]]
    assert root == domset.Node("f", (model.assignment["y"], model.assignment["z"]))
    assert model.relation("u", "z") == Relation("<<")
    clash = domset.check(CLASH)
    assert (bool(clash), clash.status, clash.model) == (False, "unsatisfiable", None)
    assert [culprit.line for culprit in clash.conflict] == [1, 2, 4]


def test_check_gives_a_reading_or_a_reason() -> None:
    assert domset.check(NEGATION).reading in set(domset.solve(NEGATION))
    broken = domset.check(INPUTS / "too-few-holes.mrs")
    assert not broken
    assert "hole" in str(broken.reason)


def test_close() -> None:
    closure = domset.close("x <+ z; y <+ z; x != y; u = u")
    assert closure["x", "y"] == Relation("{<+, >+}")
    assert (closure["z", "x"], closure["x", "x"]) == (Relation(">+"), Relation("="))
    assert closure["u", "x"] == ~Relation("{}")
    with pytest.raises(KeyError):
        closure["x", "w"]
    cornell = "w !<< x; x !<< y; y !<< z; z !<< w; w _|_ y; x _|_ z"
    assert domset.close(cornell).status == "unsatisfiable"
    assert domset.close(cornell, approximate=True).status == "unknown"


def test_a_large_closure_stays_within_the_limits() -> None:
    size = 2000
    nouns = "".join(
        f"[ _most_q LBL: h{i}2 ARG0: x{i}1 RSTR: h{i}3 BODY: h{i}4 ] [ _n LBL: h{i}5 ARG0: x{i}1 ]"
        for i in range(1, size + 1)
    )
    roles = "".join(f" ARG{i}: x{i}1" for i in range(1, size + 1))
    qeqs = "".join(f" h{i}3 qeq h{i}5" for i in range(1, size + 1))
    mrs = f"[ TOP: h0 RELS: < [ _v LBL: h1{roles} ] {nouns} > HCONS: < h0 qeq h1{qeqs} > ]"
    tracemalloc.start()
    try:
        stopped = domset.close(mrs, timeout=0.5, max_memory=30 << 20)
        assert stopped.stop
        assert 0 < len(stopped.relations) <= 100_000
        # A finished one has two million pairs here, which are not made until they are asked for.
        finished = domset.close("false;" + ";".join(f"x{i} = x{i}" for i in range(size)))
        assert finished.complete
        assert finished["x7", "x1999"] == Relation("{}")
        assert tracemalloc.get_traced_memory()[1] < 30 << 20
    finally:
        tracemalloc.stop()


def test_a_closure_is_a_plain_value() -> None:
    text = "x <+ y; u = u"
    copy = pickle.loads(pickle.dumps(domset.close(text)))
    assert copy == domset.close(text)
    assert str(copy) == str(domset.close(text))
    assert copy.relations == {("x", "y"): Relation("<+")}
    assert (copy["y", "x"], copy["u", "x"]) == (Relation(">+"), ~Relation("{}"))


def test_entails() -> None:
    premise = "x : f(y, z); y <* u; z <* v"
    assert domset.entails(premise, "u _|_ v")
    answer = domset.entails(premise, "x <+ u\nu = y")
    assert (bool(answer), answer.violated) == (False, domset.Culprit(2, "u = y"))
    assert answer.model is not None
    assert answer.model.relation("y", "u") == Relation("<+")


def test_classify() -> None:
    graph = domset.classify(YOGI)
    assert (graph.normal, graph.hypernormally_connected, graph.net) == (True, True, None)
    assert domset.classify(NEGATION).net
    no_net = domset.classify(INPUTS / "not-a-net.mrs")
    assert no_net.net is False
    assert no_net.reasons["net"]


def test_compare() -> None:
    comparison = domset.compare(YOGI, explicit=True)
    runs = {run.name: run for run in comparison.contestants}
    assert comparison
    assert runs["chart"].refusal
    counts = {run.outcome.count for run in runs.values() if run.outcome is not None}
    assert counts == {domset.count(YOGI, explicit=True)}


def test_contraction() -> None:
    for contraction, expected in [(True, ["sets"]), (False, [])]:
        runs = domset.compare(YOGI, contraction=contraction).contestants
        assert [run.name for run in runs if run.contracted] == expected
    forms = domset.solve(YOGI, contraction=False)
    assert {form.term for form in forms} == {form.term for form in domset.solve(YOGI)}


def test_parallelism() -> None:
    forms = list(domset.solve(ELLIPSIS))
    assert len({form.term for form in forms}) == 3
    assert all(("linguist", "chemist") in form.correspondences[0] for form in forms)


def test_a_session() -> None:
    session = domset.session("s : S(np, vp)").relate("s", "<+", "noun")
    before = session.checkpoint()
    assert session.ask("np", "<*", "noun") == "open"
    assert session.relate("noun", "<<", "vp").ask("np", "<*", "noun") == "entailed"
    assert session.label("np", "NP").distinct("np", "noun").model() is None
    assert session.ask("np", "=", "vp") == "inconsistent"
    session.rollback(before)
    assert session.ask("np", "=", "vp") == "refuted"
    assert session.problem == Problem("s : S(np, vp); s <+ noun")


@pytest.mark.filterwarnings("ignore::domset.DomsetWarning")
def test_readings() -> None:
    mrs = domset.Mrs((INPUTS / "top-missing.mrs").read_text())
    assert [flaw.code for flaw in mrs.warnings] == ["unconstrained-top"]
    reading = min(domset.solve(mrs), key=str)
    assert reading.term == "_every_q(_heron_n_1, _some_q(_pond_n_1, _visit_v_1))"
    assert reading.formula.startswith("_every_q(x10, _heron_n_1(x10), _some_q(x20, ")
    assert (reading.plugging["h13"], reading.mrs) == ("h21", mrs)
    assert [again.formula for again in domset.solve(reading.scoped())] == [reading.formula]
    assert domset.count(domset.Mrs(NEGATION).to_problem()) == 6
    assert domset.count(domset.to_problem(NEGATION)) == 6
    with pytest.raises(domset.TimeLimitError):
        domset.to_problem(NEGATION, timeout=0)


def test_an_option_without_effect_is_a_warning() -> None:
    with pytest.warns(UserWarning, match="reduce= has no effect on check"):
        assert domset.check(YOGI, reduce=True)
