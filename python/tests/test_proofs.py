"""Proofs, the directives of a conflict, and the searches of several engines."""

import json
import pickle
import subprocess
import sys

import pytest

import domset

FIGURE_7 = "x : f(z)\ny : g(z)"


def test_a_proof_is_that_of_the_command() -> None:
    proof = domset.check(FIGURE_7, proof=True, optional_rules=False).proof
    command = [sys.executable, "-m", "domset", "check", "--proof", "--no-rules-o", "-"]
    text, line = (
        subprocess.run(command + more, input=FIGURE_7, capture_output=True, text=True).stdout
        for more in ([], ["--json"])
    )
    assert json.loads(proof.json) == json.loads(line)["proof"]
    assert [own[2:] for own in text.split("proof:\n")[1].splitlines()] == str(proof).splitlines()
    assert [step.rule for step in proof.steps if step.depth == 0][-1] == "Distr.NegDisj"
    assert pickle.loads(pickle.dumps(proof)) == proof


def test_a_step_names_its_premises_by_their_ids() -> None:
    steps = domset.check("x : f(y, z)\ny = z", proof=True).proof.steps
    assert steps[0] == domset.ProofStep(1, "x : f(y, z)", "given", (), 0, 1, None)
    assert steps[-1] == domset.ProofStep(4, "y {} z", "Inter", (2, 3), 0, None, None)
    assert domset.check(FIGURE_7).proof is None
    assert domset.check("x <* y", proof=True).proof is None


def test_a_conclusion_has_a_proof_for_each_literal() -> None:
    proofs = domset.entails("x : f(y, z)", "x <* y; y != z", proof=True).proofs
    assert [proof.steps[0].text for proof in proofs] == ["x !<* y", "y = z"]


def test_a_limit_leaves_the_verdict() -> None:
    ring = "\n".join(f"x{i} <+ x{(i + 1) % 300}" for i in range(300))
    check = domset.check(ring, proof=True, max_memory=1 << 20)
    assert (check.status, check.proof, check.stop) == ("unsatisfiable", None, "max_memory")


def test_what_has_no_proof_is_refused_or_warned_of() -> None:
    with pytest.raises(domset.Error, match="no proofs about parallelism"):
        domset.check("x/y ~ u/v", proof=True)
    with pytest.warns(UserWarning, match="proof= has no effect on count"):
        domset.count(FIGURE_7, proof=True)


def test_a_conflict_names_its_directives() -> None:
    assert domset.check("d(1,2), e(1,3)").directives == (domset.Culprit(None, "@distinct"),)


def test_each_engine_shows_its_work() -> None:
    assert "Child.Ineq" in domset.draw(FIGURE_7, proof=True).text
    both = domset.draw(FIGURE_7, search=["saturation-without-o", "literal"]).text
    assert "1 choice, 2 failures" in both
    assert "0 choices, 1 failure" in both
    statuses = [
        domset.close(FIGURE_7, approximate=True, engine="saturation", optional_rules=on).status
        for on in (False, True)
    ]
    assert statuses == ["unknown", "unsatisfiable"]
