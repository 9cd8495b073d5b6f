"""Problems and results survive a pickle, and so cross to other processes."""

import copy
import pickle
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import pytest
from samples import CLASH, ELLIPSIS, INPUTS, NEGATION, ROOT, WINE, YOGI, mrss

import domset

T = TypeVar("T")

MAKERS: list[Callable[[], object]] = [
    lambda: domset.Relation("{=, <<}"),
    lambda: domset.Problem('--- "a b"\n@ordered; @distinct y "z\\n"; x : f(y); false'),
    lambda: domset.Problem().var("b", "a").relate("a", "<+", "b").distinct(),
    lambda: domset.Mrs(NEGATION),
    lambda: domset.Script(WINE),
    lambda: list(domset.solve(YOGI)),
    lambda: list(domset.solve("a << b; a <* c", explicit=True)),
    lambda: list(domset.solve(ELLIPSIS)),
    lambda: domset.check(YOGI),
    lambda: domset.check(CLASH),
    lambda: domset.check(NEGATION),
    lambda: domset.close(YOGI),
    lambda: domset.entails(YOGI, "all <* some"),
    lambda: domset.classify(NEGATION),
    lambda: domset.compare(YOGI),
    lambda: domset.features(WINE),
    lambda: domset.draw(YOGI),
]


def again(value: T) -> T:
    restored: T = pickle.loads(pickle.dumps(value))
    return restored


@pytest.mark.parametrize("make", MAKERS)
def test_a_value_stays_what_it_was(make: Callable[[], object]) -> None:
    value = make()
    for other in (again(value), copy.copy(value), copy.deepcopy(value)):
        assert other == value
        assert (str(other), repr(other)) == (str(value), repr(value))
    assert " at 0x" not in repr(value)


@pytest.mark.parametrize("path", sorted(INPUTS.glob("*.mrs")), ids=lambda path: path.name)
@pytest.mark.filterwarnings("ignore::domset.DomsetWarning")
def test_readings_of_awkward_mrss(path: Path) -> None:
    for mrs in mrss(path):
        readings = list(domset.solve(mrs, limit=6))
        assert [(r, r.formula) for r in again(readings)] == [(r, r.formula) for r in readings]


@pytest.mark.filterwarnings("ignore::domset.DomsetWarning")
def test_places_and_the_order_of_variables_are_kept(tmp_path: Path) -> None:
    (tmp_path / "a.dom").write_bytes(f"x : a\n--- café\n@distinct v u\n{CLASH}".encode("cp1252"))
    item: Any = list(domset.read(tmp_path / "a.dom"))[1]
    other = again(item)
    assert (other.id, other.line, other.variables) == ("café", 2, ("v", "u", "x", "y", "z"))
    assert other.warnings == item.warnings != ()
    assert domset.check(other).conflict == domset.check(item).conflict
    assert again(mrss(INPUTS / "ace-output.txt"))[0].sentence == "Every heron visits some pond."
    assert domset.features(again(domset.Script(WINE))).asks == domset.features(WINE).asks


def test_a_store_keeps_what_it_knows() -> None:
    store = domset.Store()
    store.tell("exists z (x.f = z & y.g = z & z.f = z)")
    store.tell_not("x.f : a")
    guards = ["exists z (x.f = z & y.g.f = z)", "y.g : a", "y.g : b"]
    assert [again(store).ask(g) for g in guards] == ["entailed", "disentailed", "undetermined"]


def test_exceptions_keep_their_details() -> None:
    with pytest.raises(domset.ParseError) as syntax:
        domset.count("x <*")
    with pytest.raises(domset.TimeLimitError) as late:
        domset.count(CLASH, timeout=0)
    for error in (syntax.value, late.value):
        other = again(error)
        assert (type(other), str(other), vars(other)) == (type(error), str(error), vars(error))


def test_the_process_pool_example(tmp_path: Path) -> None:
    corpus = tmp_path / "corpus.mrs"
    corpus.write_text(100 * (NEGATION + (INPUTS / "qeq-cycle.mrs").read_text()))
    command = [sys.executable, str(ROOT / "python" / "examples" / "process_pool.py"), str(corpus)]
    lines = subprocess.check_output(command, text=True, timeout=300).splitlines()
    assert [line.split("\t")[0] for line in lines] == 100 * ["6", "0"]
    assert lines[0].split("\t")[1] in {reading.formula for reading in domset.solve(NEGATION)}
