"""How long a click on the page takes, until the browser has laid out the new questions.

It answers at random until no question is left, undoes the answers one by one, and checks each
count against `domset.count`. It needs Chromium, and for the real sentence DOMSET_CORPUS. This
measures the installed package, and prints a Markdown table.
"""

import os
import random
import shlex
import statistics
import sys
import tempfile
from pathlib import Path

from selenium.webdriver import Chrome
from selenium.webdriver.common.by import By

import domset

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "python" / "tests"))

import chromium  # noqa: E402

# Reading a height makes the browser lay the page out.
CLICK = """const start = performance.now();
arguments[0].click();
document.body.offsetHeight;
return performance.now() - start;"""


def measure(browser: Chrome, name: str, mrs: domset.Mrs, path: Path) -> None:
    domset.draw(mrs, path)
    browser.get(path.as_uri())
    chance, times = random.Random(1), []
    for selector in ["#questions button", "#answers button"]:
        while buttons := browser.find_elements(By.CSS_SELECTOR, selector):
            times.append(browser.execute_script(CLICK, chance.choice(buttons)))
            where = "".join(shlex.split(browser.find_element(By.ID, "where").text)[-1:])
            shown = browser.find_element(By.ID, "count").text.split()[0]
            assert shown == f"{domset.count(mrs, where=where):,}", where
    cells = [name, f"{domset.count(mrs):,}", f"{path.stat().st_size / 1e6:.1f} MB"]
    cells += [f"{statistics.median(times):.0f} ms", f"{max(times):.0f} ms"]
    print(f"| {' | '.join(cells)} |")


def main() -> None:
    [fourteen] = domset.read(ROOT / "tests" / "inputs" / "fourteen-quantifiers.mrs")
    sentences = [("14 quantifiers over one verb", fourteen)]
    if corpus := os.environ.get("DOMSET_CORPUS"):
        sample = domset.read(Path(corpus) / "erg-sample.mrs.gz")
        first = next(mrs for mrs in sample if domset.count(mrs) >= 10**9)
        sentences.append(("the first of erg-sample with a billion", first))
    print("| sentence | readings | page | median click | slowest click |\n|" + " --- |" * 5)
    browser = chromium.start() or sys.exit("needs chromium and chromedriver")
    with browser, tempfile.TemporaryDirectory() as folder:
        for name, mrs in sentences:
            assert isinstance(mrs, domset.Mrs)
            measure(browser, name, mrs, Path(folder) / "page.html")


if __name__ == "__main__":
    main()
