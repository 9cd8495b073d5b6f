"""Patterns, and their names in other functions."""

import pickle
from pathlib import Path

import pytest

import domset

HERON = Path(__file__).parents[2] / "examples/heron.mrs"


def test_a_match_has_its_nodes_and_its_count() -> None:
    found = domset.find(HERON, "universal <+ [_a_q, name]")
    assert found.count == 6
    assert [(*own.nodes.values(), own.count) for own in found] == [
        ("h10", "h4", 3),
        ("h10", "h14", 3),
    ]
    assert found[1].matched[0].predicate == "_every_q"
    assert pickle.loads(pickle.dumps(found)) == found


def test_a_name_that_matches_nothing_is_no_error() -> None:
    found = domset.find(HERON, "neg <+ universal")
    assert (bool(found), found.unknown_names) == (False, ("neg",))
    with pytest.raises(ValueError, match="no literal"):
        domset.find(HERON, "")


def test_classes_leave_out_no_reading() -> None:
    rules = "wide = _a_q"
    assert domset.find(HERON, "wide <+ _every_q", classes=rules)[0].count == 3
    assert domset.count(HERON, where="wide <+ *_q", classes=rules) == 2
    assert domset.entails(HERON, "[wide, _every_q] <+ *_v_1", classes=rules)
    assert not domset.entails(HERON, "wide <+ *_q", classes=rules)
