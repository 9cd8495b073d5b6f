"""Whether a sentence follows from others."""

import shutil
import sys
from pathlib import Path

import pytest

import domset

*PREMISES, QUESTION = domset.read(Path(__file__).parents[2] / "examples" / "waders.mrs")
needs_shell = pytest.mark.skipif(sys.platform == "win32", reason="the mock is a shell script")


def mock(folder: Path, script: str) -> Path:
    path = folder / "z3"
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)
    return path


@pytest.mark.skipif(not shutil.which("eprover"), reason="needs eprover")
def test_a_real_prover() -> None:
    answer = domset.infer(PREMISES, QUESTION, prover="eprover", explain=True)
    assert (bool(answer), answer.prover) == (True, "eprover")
    assert "_wade_v_1" in str(answer.reading)
    assert domset.infer(PREMISES[0], QUESTION, explain=True).premise_readings == ()
    assert domset.infer(PREMISES, QUESTION, rules="default").status == "not-entailed"


@needs_shell
def test_a_limit_is_a_status_and_a_crash_an_error(tmp_path: Path) -> None:
    late = domset.infer(PREMISES, QUESTION, prover=mock(tmp_path, "exec sleep 60"), timeout=0.2)
    assert (late.status, late.stop) == ("unknown", "timeout")
    with pytest.raises(OSError, match="gave no answer"):
        domset.infer(PREMISES, QUESTION, prover=mock(tmp_path, "echo unsat; exit 1"))
    with pytest.raises(OSError, match="apt install"):
        domset.infer(PREMISES, QUESTION, prover=tmp_path / "eprover")


def test_the_problem_as_text() -> None:
    assert domset.write_argument(PREMISES, QUESTION, "smt-lib").endswith("(check-sat)\n")
    assert "fof(premise_2, axiom" in domset.write_argument(PREMISES, QUESTION, best=1)
    with pytest.raises(domset.UnsupportedError, match="MRSs"):
        domset.write_argument("x : f(y)", QUESTION)


def test_a_reading_under_other_rules() -> None:
    reading = domset.nth(PREMISES[1], 1)
    assert "_be_v_id" in reading.to_tptp()
    assert "(X3 = X9)" in reading.to_tptp(rules="erg")
    assert "(= X3 X9)" in reading.to_smt_lib(rules="_be_v_id means equal ARG1 ARG2")
