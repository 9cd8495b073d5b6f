"""Python warns where the command does, once of each kind in a batch."""

import io
import json
import pickle
import re
import subprocess
import sys
import warnings
from collections.abc import Callable
from pathlib import Path

import pytest
from samples import NEGATION, YOGI

import domset


def free(*variables: str) -> str:
    uses = " ".join(f"ARG{k}: {x}" for k, x in enumerate(variables, start=1))
    return f"[ TOP: h0 RELS: < [ _v_v LBL: h1 ARG0: e2 {uses} ] > HCONS: < h0 qeq h1 > ]\n"


NO_TOP = "[ RELS: < [ _rain_v LBL: h1 ARG0: e2 ] > ]\n"
CORPUS = free("x3") + free("x4", "x5") + NO_TOP + free("x6") + NO_TOP
KINDS = ["free-variable", "unconstrained-top"]


def codes(call: Callable[[], object], action: str = "always") -> list[str]:
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter(action)
        call()
    assert {(own.category, own.filename) for own in caught} <= {(domset.DomsetWarning, __file__)}
    return [own.message.code for own in caught]


QUESTIONS = "solve count reduce weakest check close classify compare draw pairs operators best"


@pytest.mark.parametrize("question", QUESTIONS.split())
def test_each_question_warns_of_a_flaw(question: str) -> None:
    assert codes(lambda: getattr(domset, question)(free("x3", "x4"))) == ["free-variable"]
    assert codes(lambda: getattr(domset, question)(NEGATION)) == []


def test_questions_with_further_arguments() -> None:
    assert codes(lambda: domset.nth(NO_TOP, 1)) == ["unconstrained-top"]
    assert codes(lambda: domset.sample(NO_TOP, 1)) == ["unconstrained-top"]
    assert codes(lambda: domset.entails(NO_TOP, "h1 = h1")) == ["unconstrained-top"]
    assert codes(lambda: domset.best(YOGI, prefer="1 : forall <+ typo")) == ["unused-preference"]
    assert codes(lambda: domset.check(YOGI, reduce=True)) == ["no-effect"]


def test_the_warning_is_that_of_the_command() -> None:
    command = [sys.executable, "-m", "domset", "count", "--json", "-"]
    printed = subprocess.run(command, input=free("x3"), capture_output=True, text=True, check=True)
    [flaw] = json.loads(printed.stdout)["warnings"]
    with pytest.warns(UserWarning, match="free-variable") as caught:
        assert domset.count(free("x3")) == 1
    copy = pickle.loads(pickle.dumps(caught[0].message))
    assert (copy.code, str(copy)) == (flaw["code"], f"{flaw['message']} [{flaw['code']}]")


def test_flaws_of_the_text(tmp_path: Path) -> None:
    latin = tmp_path / "latin.dom"
    latin.write_bytes(b"x : caf\xe9")
    assert codes(lambda: domset.count(latin)) == ["encoding"]
    assert codes(lambda: domset.convert(latin, "dom")) == ["encoding"]
    assert codes(lambda: domset.count(domset.Problem("_ <* x; _ <* y"))) == ["shared-underscore"]
    two_tops = "dmrs { [top=2] 1 [p e]; 2 [p e]; }"
    assert "ambiguous-top" in codes(lambda: domset.count(domset.Mrs(two_tops)))
    assert codes(lambda: list(domset.read(io.StringIO("# nothing")))) == ["no-problem"]


def test_each_read_is_a_batch() -> None:
    def run() -> None:
        for mrs in domset.read(io.StringIO(CORPUS)):
            domset.count(mrs)
            domset.check(mrs)

    assert codes(run) == codes(run) == KINDS


def test_a_loop_shows_each_kind_once_by_default() -> None:
    def run() -> None:
        for text in CORPUS.splitlines():
            domset.count(text)

    assert codes(run, "default") == KINDS
    assert len(codes(run, "always")) == 5


def test_each_conversion_is_a_batch(tmp_path: Path) -> None:
    mrx = domset.convert(NEGATION, "mrx")
    items = [re.sub("<mrs(?=[ >])", f"<mrs ident='{k}'", mrx) for k in range(3)]
    assert codes(lambda: domset.write(items, tmp_path / "out.mrs.gz")) == ["lossy-format"]


def test_as_an_error_it_is_raised_for_each_item() -> None:
    for mrs in domset.read(io.StringIO(CORPUS)):
        with pytest.raises(domset.DomsetWarning):
            domset.count(mrs)
