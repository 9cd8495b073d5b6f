"""Inputs that several tests use."""

import os
from pathlib import Path

import pytest

import domset

ROOT = Path(__file__).resolve().parents[2]
INPUTS = ROOT / "tests" / "inputs"

YOGI = (ROOT / "examples" / "yogi.dom").read_text()
WINE = (ROOT / "examples" / "wine.ft").read_text()
ELLIPSIS = (INPUTS / "ellipsis.dom").read_text()
NEGATION = (INPUTS / "negation.mrs").read_text()
FOURTEEN = (INPUTS / "fourteen-quantifiers.mrs").read_text()
CLASH = "x : f(y, z)\ny <* u\nu <* v\nz <* u"

# With `explicit`, no engine gets to the end of these forms.
ENDLESS = "; ".join(f"x{i} = x{i}" for i in range(16))


def corpus(name: str) -> Path:
    """A file of the corpus, without which the test is skipped."""
    if "DOMSET_CORPUS" not in os.environ:
        pytest.skip("DOMSET_CORPUS is not set")
    return Path(os.environ["DOMSET_CORPUS"]) / name


def mrss(path: Path) -> list[domset.Mrs]:
    """The MRSs of a file."""
    return [item for item in domset.read(path) if isinstance(item, domset.Mrs)]
