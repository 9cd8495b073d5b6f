"""Feature scripts and stores."""

import pytest
from samples import WINE

import domset


def test_a_script() -> None:
    transcript = domset.features(WINE)
    assert transcript
    assert transcript.answers == ["undetermined", "entailed", "disentailed"]
    assert (transcript.asks[0].line, transcript.store.sort("glass", "grape")) == (4, "riesling")


def test_a_script_that_clashes() -> None:
    transcript = domset.features("x : a\nx : b")
    assert not transcript
    assert transcript.conflict == domset.Culprit(2, "the sorts a and b clash at x")


def test_a_guard_waits_until_a_tell_decides_it() -> None:
    store = domset.Store()
    store.tell("x : wine[grape: ?g]")
    guard = store.wait("x.grape : riesling")
    assert guard.missing == store.missing("x.grape : riesling") == "g : riesling"
    store.checkpoint()
    assert store.tell_not("g : riesling") == [guard]
    assert [guard.answer, store.undo(), guard.answer] == ["disentailed", True, "undetermined"]
    store.checkpoint()
    assert store.tell("g : riesling") == [guard]
    assert [store.commit(), store.undo(), store.ask("g : riesling")] == [True, False, "entailed"]


def test_a_refused_tell_changes_nothing() -> None:
    store = domset.Store()
    store.tell("x : wine")
    with pytest.raises(domset.ConflictError, match="wine and beer"):
        store.tell("y : glass; x : beer")
    assert store.sort("y") is None
