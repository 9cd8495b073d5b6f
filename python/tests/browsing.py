"""A reader of pages, and the fixtures that draw one and open it."""

import shlex
import subprocess
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import chromium
import pytest
from selenium.webdriver import ActionChains, Chrome
from selenium.webdriver.common.by import By
from selenium.webdriver.remote.webelement import WebElement


def run(text: str, *arguments: str) -> subprocess.CompletedProcess[str]:
    """The command, with `text` as its input."""
    command = [sys.executable, "-m", "domset", *arguments, "-"]
    return subprocess.run(command, input=text, encoding="utf-8", capture_output=True, check=False)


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

    def count(self) -> int:
        return int(self.text("#count").split()[0].replace(",", ""))

    def click(self, selector: str, index: int = 0) -> None:
        self.all(selector)[index].click()

    def flags(self) -> list[str]:
        """The text to copy, as a shell would pass it on."""
        return shlex.split(self.text("#where"))

    def where(self) -> str:
        """The literals among the flags, which come last."""
        return "".join(self.flags()[-1:])


Draw = Callable[..., Page]


@pytest.fixture(scope="module")
def browser() -> Iterator[Chrome]:
    with chromium.start() or pytest.skip("needs chromium and chromedriver") as chrome:
        yield chrome


@pytest.fixture
def draw(browser: Chrome, tmp_path: Path) -> Iterator[Draw]:
    def draw(text: str, *flags: str, to: str = "page.html", status: int = 1) -> Page:
        """`status` is the worst exit status that is expected."""
        drawn = run(text, "draw", *flags, "-o", f"{tmp_path}/{to}")
        assert 0 <= drawn.returncode <= status, drawn.stderr
        browser.get((tmp_path / to / ("index.html" if to.endswith("/") else "")).as_uri())
        return Page(browser)

    yield draw
    browser.switch_to.default_content()
    browser.execute_script("localStorage.clear()")
    # No script has failed, and nothing has been fetched.
    assert browser.execute("getLog", {"type": "browser"})["value"] == []
    loads = browser.execute_script("return performance.getEntriesByType('resource')")
    assert [load for load in loads if load["initiatorType"] != "iframe"] == []
