"""The page that `domset draw -o x.html` writes, driven in Chromium."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest
from samples import FOURTEEN, NEGATION, YOGI
from selenium.webdriver import ActionChains, Chrome, ChromeOptions, ChromeService, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webelement import WebElement

import domset

FLAGS = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --window-size=1400,900"""


class Page:
    """What a reader sees and does."""

    def __init__(self, browser: Chrome) -> None:
        self.browser = browser

    def all(self, selector: str) -> list[WebElement]:
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def text(self, selector: str) -> str:
        return " ".join(element.text for element in self.all(selector))

    def press(self, key: str) -> None:
        ActionChains(self.browser).send_keys(key).perform()

    def hover(self, element: WebElement) -> None:
        ActionChains(self.browser, duration=0).move_to_element(element).perform()


Draw = Callable[..., Page]


@pytest.fixture(scope="module")
def browser() -> Iterator[Chrome]:
    chromium, driver = shutil.which("chromium"), shutil.which("chromedriver")
    if not chromium or not driver:
        assert "CI" not in os.environ, "chromium or chromedriver is missing"
        pytest.skip("needs chromium and chromedriver")
    options = ChromeOptions()
    options.binary_location = chromium
    for flag in FLAGS.split():
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # As root it does not start otherwise.
    options.set_capability("goog:loggingPrefs", {"browser": "WARNING"})
    with Chrome(options, ChromeService(driver)) as chrome:
        yield chrome


@pytest.fixture
def draw(browser: Chrome, tmp_path: Path) -> Iterator[Draw]:
    def draw(text: str, *flags: str) -> Page:
        path = tmp_path / "page.html"
        command = [sys.executable, "-m", "domset", "draw", *flags, "-o", str(path), "-"]
        assert subprocess.run(command, input=text.encode(), check=False).returncode in (0, 1)
        browser.get(path.as_uri())
        return Page(browser)

    yield draw
    # No script has failed, and nothing has been fetched.
    assert browser.execute("getLog", {"type": "browser"})["value"] == []
    assert browser.execute_script("return performance.getEntriesByType('resource')") == []


def test_buttons_and_keys_step_through_the_readings(draw: Draw) -> None:
    page, formulas = draw(NEGATION), [reading.formula for reading in domset.solve(NEGATION)]
    assert page.text("#count") == "6 readings"
    pictures = set()
    for number, formula in enumerate(formulas, 1):
        assert (page.text("#position"), page.text("#term")) == (f"{number} of 6", formula)
        pictures.add(page.all("#reading")[0].get_attribute("innerHTML"))
        page.all("#next")[0].click()
    assert len(pictures) == 6
    for key, number in [(Keys.HOME, 1), (Keys.RIGHT, 2), (Keys.END, 6), (Keys.LEFT, 5)]:
        page.press(key)
        assert page.text("#term") == formulas[number - 1]
    for button, number in [("#previous", 4), ("#first", 1), ("#last", 6)]:
        page.all(button)[0].click()
        assert page.text("#term") == formulas[number - 1]


@pytest.mark.parametrize(
    ("text", "word"), [(YOGI, "guru"), (NEGATION, "_pond_n_1")], ids=["dom", "mrs"]
)
@pytest.mark.parametrize("side", ["#graph", "#reading"])
def test_hovering_links_a_node_in_both(draw: Draw, side: str, text: str, word: str) -> None:
    page = draw(text)
    page.press(Keys.RIGHT)
    [node] = [node for node in page.all(f"{side} .node") if word in node.text]
    page.hover(node)
    assert word in page.text("#graph .linked")
    assert word in page.text("#reading .linked")
    page.hover(page.all("#count")[0])
    assert page.all(".linked") == []


def test_only_so_many_readings_are_embedded(draw: Draw) -> None:
    page = draw(FOURTEEN, "--limit", "20")
    assert "87178291200" in page.text("#count").replace(",", "")
    assert "20" in page.text("#note")
    page.press(Keys.END)
    assert page.text("#term") == domset.nth(FOURTEEN, 20).formula


def test_the_search_tree(draw: Draw) -> None:
    page = draw(YOGI, "--search")
    nodes, said = page.all("#graph .node"), []
    for node in nodes:
        node.click()
        assert page.all("#graph .selected") == [node]
        assert "<+" in page.text("#relations")
        assert bool(page.all("#relations td.narrowed")) == (node != nodes[0])
        said.append(page.text("#term"))
    assert len(nodes) == 3
    assert all(form.term in " ".join(said) for form in domset.solve(YOGI))


def test_a_conflict_is_highlighted(draw: Draw) -> None:
    page = draw("x : f(y, z); y <* u; z <* u; w : a")
    assert page.all("#graph .conflict")
    assert page.all("#reading .node") == []


def test_labels_stay_text(draw: Draw) -> None:
    label = "</script><img><!-- '&amp;"
    page = draw(str(domset.Problem(id=label).label(label, label)))
    assert page.all("img") == []
    assert label in page.text("#title")
    assert label in page.text("#term")
    assert "</script>" in page.text("#reading")
