"""Reading and writing."""

import gzip
import io
from pathlib import Path
from typing import Any

import pytest
from samples import INPUTS, NEGATION, WINE, YOGI, corpus, mrss

import domset

BROKEN = f"{NEGATION}[ TOP: h0 RELS: < [ p LBL h1 ] > ]\n{NEGATION}"


def test_the_content_tells_the_class() -> None:
    classes = [type(domset.parse(text)) for text in (YOGI, NEGATION, WINE)]
    assert classes == [domset.Problem, domset.Mrs, domset.Script]
    assert isinstance(domset.parse("x : a", "ft"), domset.Script)


def test_items_know_their_place() -> None:
    found = [(item.line, item.sentence) for item in domset.read(str(INPUTS / "ace-output.txt"))]
    assert found == [(2, "Every heron visits some pond."), (9, "Every heron wades [slowly].")]


def test_open_files_of_any_kind() -> None:
    packed = io.BytesIO(gzip.compress((2 * NEGATION).encode("utf-16")))
    twice = 2 * [domset.Mrs(NEGATION)]
    assert list(domset.read(packed)) == list(domset.read(io.StringIO(2 * NEGATION))) == twice
    [latin] = domset.read(io.BytesIO("x : café".encode("cp1252")))
    assert (str(latin), latin.warnings[0].code) == ("x : café\n", "encoding")


def test_read_streams_and_passes_on_what_the_file_raises() -> None:
    class Endless(io.BytesIO):
        def read1(self, size: int | None = -1, /) -> bytes:
            if self.closed:
                raise ZeroDivisionError
            return NEGATION.encode()

    file = Endless()
    items = domset.read(file)
    assert [domset.count(next(items)) for _ in range(100)] == [6] * 100
    file.close()
    with pytest.raises(ZeroDivisionError):
        list(items)


def test_a_broken_problem_raises_or_goes_to_the_handler(tmp_path: Path) -> None:
    path = tmp_path / "broken.mrs"
    path.write_text(BROKEN)
    with pytest.raises(domset.ParseError):
        list(domset.read(path))
    errors: list[domset.Error] = []
    assert [item.line for item in domset.read(path, on_error=errors.append)] == [1, 3]
    assert [(error.file, error.line, error.column) for error in errors] == [(str(path), 2, 23)]


@pytest.mark.parametrize("name", ["a.mrs", "a.json", "a.jsonl", "a.mrx.gz", "a.mrs.pl"])
def test_write_then_read(name: str, tmp_path: Path) -> None:
    items = mrss(INPUTS / "quote-in-constant.mrs")
    domset.write(items, tmp_path / name)
    domset.write(domset.read(tmp_path / name), tmp_path / name)
    assert mrss(tmp_path / name) == items


def test_a_failure_leaves_the_old_file(tmp_path: Path) -> None:
    (tmp_path / "a.mrs").write_text("old")
    with pytest.raises(domset.UnsupportedError):
        domset.write([NEGATION, YOGI], tmp_path / "a.mrs")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_convert() -> None:
    assert domset.count(domset.convert(NEGATION, "domcon-oz")) == 6
    assert domset.convert(domset.solve(NEGATION), "simplemrs").count("\n") == 6
    with pytest.warns(UserWarning, match="identifier"):
        domset.convert("<mrs ident='a'></mrs>", "simplemrs")


@pytest.mark.parametrize(
    ("limit", "text"),
    [
        ("max_variables", "a <* b; b <* c"),
        ("max_literals", "a <* a;" * 3),
        ("max_nesting", "a (((=))) a"),
    ],
)
def test_limits_have_their_python_names(limit: str, text: str) -> None:
    limits: dict[str, Any] = {limit: 2}
    with pytest.raises(domset.LimitError, match=f"raise it with {limit}="):
        domset.parse(text, **limits)


@pytest.mark.filterwarnings("ignore::domset.DomsetWarning")
def test_a_profile_of_the_corpus() -> None:
    items = mrss(corpus("erg-profile"))
    counts = corpus("erg-profile.counts").read_text().split()
    assert [str(domset.count(item)) for item in items] == counts
    assert (items[0].id, items[0].sentence) == ("11", "It rained.")


def test_ids_select_problems() -> None:
    text = "x : a\n--- second\nx : b\n--- broken\nx : f(\n--- last\nx : c\n"
    chosen = domset.read(io.StringIO(text), ids=["last", "1"])
    assert [item.id for item in chosen] == [None, "last"]
    errors: list[domset.Error] = []
    assert list(domset.read(io.StringIO(text), ids=["broken", "2"], on_error=errors.append)) == []
    assert [error.id for error in errors] == ["broken", None]
    assert errors[1].message == "no problem has the id `2`"
