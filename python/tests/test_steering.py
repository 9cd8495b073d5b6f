"""The paper's sets, constraints of one's own, and forms as trees."""

import json
import pickle
from pathlib import Path

import pytest

import domset

YOGI = Path(__file__).parents[2] / "examples" / "yogi.dom"
ENGINES = pytest.mark.parametrize("engine", ["sets", "literal"])


@ENGINES
def test_propagation_shows_the_sets(engine: str) -> None:
    tree = domset.propagate(YOGI, engine=engine)
    assert tree.lower("Up", "verb") == {"all", "some"}
    assert tree.lower("Equp", "verb") == {"all", "b1", "some", "b2", "verb"}
    assert tree.upper("Side", "verb") == {"r1", "r2"}
    assert tree.relation("all", "some") == domset.Relation("{<+, >+}")
    assert (tree.parent("b1"), tree.parents("b1")) == ("all", {"all", "b2"})
    assert str(tree).split()[:5] == ["Eq", "Up", "Down", "Side", tree.variables[0]]
    assert domset.propagate("x <+ y; y <+ x", engine=engine) is None
    with pytest.raises(ValueError, match="there are Eq, Up"):
        tree.lower("up", "verb")
    with pytest.raises(KeyError):
        tree.upper("Up", "nobody")


def test_only_sets_and_literal_have_sets() -> None:
    with pytest.raises(domset.UnsupportedError, match="needs sets or literal"):
        domset.propagate(YOGI, engine="saturation")
    heron = YOGI.with_name("heron.mrs")
    assert domset.propagate(heron).variables == domset.to_problem(heron).variables


def clitics() -> domset.Problem:
    return domset.Problem("@closed; @distinct; v -R> donne; v -> lui; v -> le; v -> il")


def ranks(tree: domset.PartialTree) -> None:
    for x, y in [("il", "le"), ("le", "lui")]:
        if tree.share_parent(x, y):
            tree.narrow(x, "<<", y)


@ENGINES
def test_a_function_narrows_or_fails(engine: str) -> None:
    problem = clitics().constrain(ranks)
    assert [form.term for form in domset.solve(problem, engine=engine)] == ["v{il, le, lui, donne}"]
    half = clitics().constrain(lambda tree: "<<" in tree.relation("il", "le"))
    assert domset.count(half, engine=engine, threads=2) == 3
    conflict = domset.check(problem.relate("le", "<<", "il"), engine=engine).conflict
    assert "ranks" in [culprit.text for culprit in conflict]


@pytest.mark.parametrize(("said", "sign"), [("require_parent", "->"), ("forbid_parent", "!->")])
def test_parents_can_be_required_and_forbidden(said: str, sign: str) -> None:
    problem = domset.Problem("@closed; @distinct; x <+ y; z = z")
    problem.constrain(lambda tree: getattr(tree, said)("x", "y"), ordered=False)
    assert domset.count(problem) == domset.count(f"@closed; @distinct; x {sign} y; x <+ y; z = z")


def test_a_mistake_in_a_function_is_raised() -> None:
    problem = clitics().constrain(lambda tree: 1 / 0)
    for ask in (
        domset.check,
        lambda x: list(domset.solve(x)),
        lambda x: domset.count(x, threads=2),
    ):
        with pytest.raises(ZeroDivisionError):
            ask(problem)
    with pytest.raises(TypeError, match="None or a bool"):
        domset.count(clitics().constrain(lambda tree: []))
    with pytest.raises(TypeError, match="callable"):
        clitics().constrain("ranks")


def test_a_search_that_a_function_broke_does_not_pass_for_complete() -> None:
    forms = domset.solve(clitics().constrain(lambda tree: 1 / 0))
    with pytest.raises(ZeroDivisionError):
        next(forms)
    assert (forms.outcome.complete, forms.outcome.stop) == (False, "interrupted")
    with pytest.raises(domset.LimitError, match="cannot go on"):
        next(forms)


def test_a_function_is_never_dropped_in_silence() -> None:
    problem = clitics().constrain(ranks)
    form = next(domset.solve(problem))
    for value in (problem, form, form.model()):
        with pytest.raises(TypeError, match="cannot pickle"):
            pickle.dumps(value)
    with pytest.raises(domset.UnsupportedError):
        domset.session(problem)
    assert problem != clitics().constrain(lambda tree: None, name="ranks")


def test_a_form_is_a_tree_and_a_line_of_json() -> None:
    form = next(domset.solve(YOGI))
    (root,) = form.tree()
    assert (root.name, root.label, root.variable) == ("forall", "forall", "all")
    assert [[leaf.name for leaf in own.children] for own in root.children] == [[], ["guru", "has"]]
    (leaf,) = next(domset.solve("x = y")).tree()
    assert leaf == domset.TermNode("x", None, "x", ("x", "y"), ())
    assert json.loads(form.to_json())["term"] == form.term
    reading = next(domset.solve(YOGI.with_name("heron.mrs")))
    assert json.loads(reading.to_json())["plugging"] == reading.plugging


def test_a_comparison_has_a_verdict() -> None:
    assert domset.compare(YOGI, explicit=True).verdict == "agree"
    alone = domset.compare(YOGI.with_name("ellipsis.dom"))
    assert (alone.verdict, alone.agrees) == ("inconclusive", True)
