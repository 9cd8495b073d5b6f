"""The page that `domset compile -o grammar.html` writes, driven in Chromium."""

from collections.abc import Iterator
from pathlib import Path

import chromium
import pytest
from samples import ROOT
from selenium.webdriver import Chrome, Keys
from test_page import Page

import domset


@pytest.fixture(scope="module")
def browser() -> Iterator[Chrome]:
    with chromium.start() or pytest.skip("needs chromium and chromedriver") as chrome:
        yield chrome


def opened(browser: Chrome, source: str | Path, folder: Path) -> Page:
    domset.compile(source).write(folder / "grammar.html")
    browser.get((folder / "grammar.html").as_uri())
    return Page(browser)


def test_families_trees_features_and_classes(browser: Chrome, tmp_path: Path) -> None:
    page = opened(browser, ROOT / "examples" / "garden.mg", tmp_path)
    assert page.text("#families button").split() == [
        "Intransitive",
        "2",
        "Transitive",
        "3",
        "Noun",
        "1",
    ]
    page.all("#families button")[1].click()
    page.press(Keys.ARROW_RIGHT)
    assert (page.text("#name"), page.text("#position")) == ("Transitive_3", "2 of 3")
    assert page.text("#tree .node") == "s np↓ s np↓ vp v◇"
    assert page.text("#features pre") == ""
    page.all("#tree .node")[1].click()
    assert "wh = +" in page.text("#features pre")
    page.all("#all")[0].click()
    assert len(page.all("#features pre")) == 6
    next(own for own in page.all("#classes button") if own.text == "WhObject").click()
    assert page.text("#families button").split() == ["Transitive", "1", "of", "3"]
    assert (page.text("#name"), page.text("#position")) == ("Transitive_3", "1 of 1")
    assert browser.get_log("browser") == []


def test_frames_are_shown_and_text_stays_text(browser: Chrome, tmp_path: Path) -> None:
    word = "</script><img src=x onerror=alert(1)>"
    body = f'<syn>{{node [cat = "{word}"]}}; <frame>{{[dig, name: "{word}"]}}'
    text = f"feature cat : string frame-types = {{dig}} class A {{{body}}} value A"
    page = opened(browser, text, tmp_path)
    assert page.text("#rest") == f"[dig, name: {word}]"
    assert page.all("img") == []
    assert browser.get_log("browser") == []
