"""Descriptions of syntax trees."""

import pickle
from pathlib import Path
from typing import Any, Literal

import pytest

import domset
from domset import Node, Problem, Shared

EXAMPLE = Path(__file__).parents[2] / "examples" / "intransitive.dom"


def test_the_builder_says_what_the_language_does() -> None:
    built = Problem(closed=True).link("s", "->", "v").link("s", "!-L>", "v")
    built.features("v", {"a b": ["z", "y"]}, x={"ind", "subj"}, top={"agr": Shared("a")}, phon="?")
    built.colour("black", "s", "v")
    text = """@closed; s -> v; s !-L> v; @black s v
        v ["a b": {z, y}, x: {ind, subj}, top: [agr: ?a], phon: "?"]"""
    assert built == Problem(text)
    assert (built.closed, built.ordered) == (True, True)
    assert built.colours == (("s", "black"), ("v", "black"))
    assert not Problem().closed


def test_a_bad_argument_leaves_the_problem_as_it_was() -> None:
    problem = Problem()
    cycle: dict[str, Any] = {}
    cycle["f"] = cycle
    with pytest.raises(ValueError, match="'-L>'"):
        problem.link("x", "<+", "y")
    with pytest.raises(ValueError, match="'white'"):
        problem.colour("blue", "x")  # type: ignore[arg-type]
    with pytest.raises(TypeError, match="not int"):
        problem.features("x", cat="s", pers=3)  # type: ignore[arg-type]
    with pytest.raises(ValueError, match="Shared"):
        problem.features("x", cycle)
    assert problem.variables == ()
    with pytest.raises(domset.UnsupportedError, match="@closed"):
        domset.count(problem.link("x", "!->", "y"))


@pytest.mark.parametrize("engine", ["sets", "literal"])
def test_a_node_has_its_unified_features(engine: Literal["sets", "literal"]) -> None:
    [form] = domset.solve(EXAMPLE, engine=engine)
    model = form.model()
    verb = model.nodes[model.assignment["v"]]
    assert verb.features == {"cat": "v", "agr": {"pers": "3"}, "mode": ["ind", "subj"]}
    assert verb.record == "[cat: v, agr: ?1, mode: ?2]"
    assert len(set(model.nodes)) == 4
    assert next(domset.solve("x -> y")).model().nodes[0].features == {}
    assert next(domset.solve("x : a")).model().nodes == (Node("a", ()),)


def test_pickles_keep_everything() -> None:
    problem = Problem(EXAMPLE.read_text())
    [form] = domset.solve(problem)
    for value in problem, form, form.model(), form.model().nodes:
        assert pickle.loads(pickle.dumps(value)) == value
    assert pickle.loads(pickle.dumps(form.model())).nodes == form.model().nodes


def test_a_conflict_has_a_reason() -> None:
    check = domset.check("x = y; x [top: [case: acc]]; y [top: [case: nom]]; y [cat: np]")
    assert check.reason
    assert (len(check.conflict), check.reason.code) == (3, "feature-clash")
    assert str(check.reason) == "if x = y, x.top.case would be both acc and nom"


def test_a_session_takes_them_and_takes_them_back() -> None:
    session = domset.session().colour("white", "w").colour("black", "a", "b").link("a", "->", "b")
    session.features("a", cat="s").features("b", cat="vp")
    before = session.checkpoint()
    assert session.features("w", cat={"vp", "np"}).ask("w", "=", "b") == "entailed"
    session.rollback(before)
    assert session.ask("w", "=", "b") == "open"
