"""PyDelphin's test suites as input."""

from pathlib import Path
from typing import Any

import pytest
from samples import NEGATION
from test_dask import write_profile

import domset

itsdb = pytest.importorskip("delphin.itsdb")
tsdb = pytest.importorskip("delphin.tsdb")


@pytest.fixture
def folder(tmp_path: Path) -> Path:
    write_profile(tmp_path / "a", {"One.": NEGATION, "Två.": NEGATION})
    return tmp_path / "a"


def seen(suite: Any, **options: Any) -> list[tuple[str | None, str | None, int]]:
    return [(own.id, own.sentence, domset.count(own)) for own in domset.read(suite, **options)]


@pytest.mark.parametrize("kind", [itsdb.TestSuite, tsdb.Database])
def test_a_suite_is_read_as_its_folder(kind: type, folder: Path) -> None:
    assert seen(kind(folder)) == [("1", "One.", 6), ("2", "Två.", 6)]
    assert seen(kind(folder), ids=["2"]) == [("2", "Två.", 6)]
    assert domset.convert(kind(folder), "mrx") == domset.convert(folder, "mrx")


def test_changes_count_before_they_are_committed(folder: Path) -> None:
    suite = itsdb.TestSuite(folder)
    suite["item"].update(0, {"i-input": "A @ b."})
    assert seen(suite) == [("1", "A @ b.", 6), ("2", "Två.", 6)]
    assert suite.in_transaction
    assert seen(folder)[0] == ("1", "One.", 6)


@pytest.mark.parametrize("kind", [itsdb.TestSuite, tsdb.Database])
def test_its_encoding_holds(kind: type, folder: Path) -> None:
    (folder / "item").write_bytes("1@Один.\n2@Два.\n".encode("koi8-r"))
    assert seen(kind(folder, encoding="koi8-r")) == [("1", "Один.", 6), ("2", "Два.", 6)]
