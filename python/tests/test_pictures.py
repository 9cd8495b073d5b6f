"""Pictures in a notebook and in files."""

from collections.abc import Callable
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest
from samples import CLASH, NEGATION, YOGI

import domset

AWKWARD = "</script><b>&"


@pytest.mark.parametrize(
    ("make", "word"),
    [
        (lambda: domset.Problem(YOGI), "forall"),
        (lambda: domset.Problem().label("x", AWKWARD), AWKWARD),
        (lambda: domset.Mrs(NEGATION), "_heron_n_1"),
        (lambda: domset.nth(YOGI, 1), "guru"),
        (lambda: domset.nth(NEGATION, 1), "_pond_n_1"),
        (lambda: domset.check(YOGI).model, "yogi"),
        (lambda: domset.check(YOGI), "yogi"),
        (lambda: domset.check(CLASH), "f"),
        (lambda: domset.draw(domset.nth(NEGATION, 1)), "neg"),
        (lambda: domset.draw(YOGI, search=True), "some"),
    ],
)
def test_a_notebook_gets_svg(make: Callable[[], Any], word: str) -> None:
    svg = ElementTree.fromstring(make()._repr_svg_())
    assert svg.tag == "{http://www.w3.org/2000/svg}svg"
    assert any(word in "".join(text.itertext()) for text in svg.findall(".//{*}text"))


def test_the_extension_tells_the_format(tmp_path: Path) -> None:
    for name, start in [("a.svg", "<svg"), ("a.dot", "digraph"), ("a.HTML", "<!doctype html")]:
        drawing = domset.draw(YOGI, tmp_path / name)
        assert (tmp_path / name).read_text(encoding="utf-8") == drawing.text
        assert drawing.text.lower().startswith(start)
    with pytest.raises(ValueError, match="png"):
        domset.draw(YOGI, tmp_path / "a.png")


def test_a_notebook_gets_a_page_in_a_frame() -> None:
    page = domset.draw(NEGATION, format="html")
    frame = ElementTree.fromstring(page._repr_html_() or "")
    assert (frame.get("srcdoc", "").split(), page._repr_svg_()) == (page.text.split(), None)
