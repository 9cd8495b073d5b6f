"""A treebank's page: its list, the answers that it keeps, and the file that it saves."""

import json
from pathlib import Path

import pytest
from browsing import Draw, Page, browser, draw, run
from samples import INPUTS, NEGATION, ROOT, YOGI
from selenium.webdriver import Keys
from selenium.webdriver.support.wait import WebDriverWait

import domset

__all__ = ["browser", "draw"]  # The fixtures.

CRITIC = (ROOT / "examples" / "critic.mrs").read_text()
ODD_ID = "-../a 'b' \"#\u0085<i>"
ITEMS = [
    {"id": "10", "mrs": CRITIC},
    {"id": "20", "sentence": "This one is broken.", "mrs": "[ TOP: h0 RELS: < [ ] > ]"},
    {"id": ODD_ID, "mrs": NEGATION},
    {"id": "40", "sentence": "It rains.", "mrs": "[ TOP: h1 RELS: < [ p LBL: h1 ARG0: x2 ] > ]"},
]
TREEBANK = "".join(json.dumps(item) + "\n" for item in ITEMS)
PLACES = pytest.mark.parametrize("to", ["page.html", "pages/"])


def pick(page: Page, row: int | None) -> None:
    """Clicks a row of the list, and then goes to the problem that is open, in a frame or not."""
    page.browser.switch_to.default_content()
    if row is not None:
        page.click("#list td button", row)
    for frame in page.all("#member:not([hidden])"):
        page.browser.switch_to.frame(frame)
    WebDriverWait(page.browser, 20, 0.05).until(lambda _: page.text("#count, #note").strip())


def await_marks(page: Page, marks: list[str]) -> None:
    page.browser.switch_to.default_content()
    cells = "#list td:last-child"
    WebDriverWait(page.browser, 20, 0.05).until(
        lambda _: [c.text for c in page.all(cells)] == marks
    )


def save(page: Page, button: str, folder: Path) -> Path:
    downloads = {"behavior": "allow", "downloadPath": str(folder)}
    page.browser.execute_cdp_cmd("Browser.setDownloadBehavior", downloads)
    page.click(button)
    file = folder / "readings.choices"
    WebDriverWait(page.browser, 20, 0.05).until(lambda _: file.exists() and file.stat().st_size)
    return file


@PLACES
def test_the_list_says_which_items_a_limit_has_stopped(draw: Draw, to: str) -> None:
    page = draw(CRITIC * 2, "--timeout", "0.000001", to=to, status=3)
    assert ["time limit" in row.text for row in page.all("tbody tr")] == [True, True]


def test_the_first_stop_of_an_index_leads_to_the_page(draw: Draw) -> None:
    page = draw(CRITIC * 2, to="pages/")
    page.press(Keys.TAB + Keys.ENTER)
    assert page.browser.switch_to.active_element.get_attribute("id") == "member"


def test_the_best_readings_have_a_choice_of_their_own(draw: Draw) -> None:
    page = draw(CRITIC)
    page.click("#questions button")
    left = page.count()
    best = draw(CRITIC, "--best", "3", to="best.html")
    best.click("#take")
    best.click("#reset")
    assert draw(CRITIC).count() == left < 18


def test_a_large_page_gets_a_warning_that_names_the_folder(tmp_path: Path) -> None:
    item = json.dumps({"id": "<" * 2_600_000, "mrs": CRITIC})
    warning = run(item, "draw", "-o", f"{tmp_path}/page.html").stderr
    assert "[large-page]" in warning
    assert "`-o FOLDER/`" in warning


@PLACES
def test_every_item_is_listed(draw: Draw, to: str) -> None:
    page = draw(TREEBANK, "--where", "neg <+ _a_q", to=to, status=2)
    rows = [
        [cell.text for cell in row.find_elements("tag name", "td")] for row in page.all("tbody tr")
    ]
    assert [row[0][:2] for row in rows] == ["10", "20", "-.", "40"]
    assert rows[1][1:3] == ["This one is broken.", ""]
    assert "expected" in rows[1][3]
    assert rows[3][1] == "It rains."
    assert "neg is no label" in rows[3][3]
    assert "[free-variable]" in rows[3][3]
    pick(page, 1)
    assert (page.text("#sentence"), page.text("#note")) == ("This one is broken.", rows[1][3])


@PLACES
def test_a_skipped_sentence_is_listed_and_takes_no_number(
    draw: Draw, to: str, tmp_path: Path
) -> None:
    page = draw((INPUTS / "ace-output.txt").read_text() + "SKIP: The last.\n", to=to)
    assert [cell.text for cell in page.all("#list td:first-child")] == ["1", "", "2", ""]
    assert (
        page.all("tbody tr")[1].text.replace("\n", " ")
        == "Heron the the. the parser gave no MRS for it"
    )
    domset.draw_all(INPUTS / "ace-output.txt", f"{tmp_path}/{to}")
    page.browser.refresh()
    assert [cell.text for cell in page.all("#list td:first-child")] == ["1", "", "2"]


@PLACES
def test_answers_outlast_reloading_and_back(draw: Draw, to: str) -> None:
    page = draw(TREEBANK, to=to, status=2)
    pick(page, None)
    page.click("#questions button")
    pick(page, 2)
    page.press(Keys.END)
    page.click("#last")
    formula = page.text("#term")
    page.click("#take")
    await_marks(page, ["begun", "", "done", ""])
    page.browser.refresh()
    assert page.text("summary") == "4 problems, 1 begun, 1 done"
    pick(page, None)
    assert (page.text("#count"), page.text("#term")) == ("1 of 6 readings", formula)
    page.browser.back()
    page.browser.switch_to.default_content()
    WebDriverWait(page.browser, 20, 0.05).until(
        lambda _: page.text("[aria-current] td")[:2] == "10"
    )
    pick(page, None)
    assert page.text("#count") == "7 of 18 readings"
    page.click("#reset")
    await_marks(page, ["", "", "done", ""])


@PLACES
def test_saved_choices_give_the_chosen_readings(draw: Draw, to: str, tmp_path: Path) -> None:
    page, formulas = draw(TREEBANK, "--where", "neg <+ _every_q", to=to, status=2), []
    pick(page, 0)
    page.click("#questions button")
    left = page.count()
    assert page.flags()[:2] == ["--id", "10"]
    assert run(TREEBANK, "count", *page.flags()).stdout.split()[:2] == [str(left), "10"]
    for _ in range(left):
        formulas.append(page.text("#term"))
        page.press(Keys.RIGHT)
    pick(page, 2)
    page.click("#last")
    page.click("#take")
    formulas.append(page.text("#term"))
    flags = page.browser.execute_script("return document.querySelector('#where').textContent")
    assert flags.startswith("--id='-../a '\\''b'\\'' \"#\u0085<i>' --where 'neg <+ _every_q; ")
    await_marks(page, ["begun", "", "done", ""])
    file = save(page, "#save-all", tmp_path)
    solved = run(TREEBANK, "solve", "--to", "term", "--choices", str(file))
    assert (solved.returncode, solved.stdout.splitlines()) == (0, formulas)
    (tmp_path / "treebank").write_text(TREEBANK)
    chosen = list(domset.chosen(tmp_path / "treebank", file))
    assert [item.id for item, _ in chosen] == ["10", ODD_ID]
    assert [
        r.formula for item, where in chosen for r in domset.solve(item, where=where)
    ] == formulas


def test_the_index_hears_of_choices_where_no_storage_is_shared(draw: Draw) -> None:
    page = draw(TREEBANK, to="pages/", status=2)
    pick(page, None)
    page.browser.execute_script("Storage.prototype.setItem = () => { throw Error('full') }")
    page.click("#take")
    await_marks(page, ["done", "", "", ""])


def test_a_browser_without_storage_says_so_and_still_saves(draw: Draw, tmp_path: Path) -> None:
    page = draw(CRITIC)
    page.browser.execute_script("Storage.prototype.setItem = () => { throw Error('full') }")
    page.click("#questions button")
    assert page.text("#unkept").startswith("This browser keeps no answers")
    assert run(CRITIC, "count", "--choices", str(save(page, "#save", tmp_path))).stdout == "7\n"


@pytest.mark.parametrize(
    ("text", "flags"),
    [(YOGI, ""), (CRITIC, "--best 3"), (CRITIC, "--weakest")],
    ids=lambda x: x[:9],
)
def test_a_reading_can_be_taken_and_given_back(draw: Draw, text: str, flags: str) -> None:
    page = draw(text, *flags.split())
    count = page.text("#count")
    page.click("#last")
    formula = page.text("#term")
    page.click("#take")
    page.browser.refresh()
    assert (page.text("#done"), page.text("#term"), page.count()) == ("✓ done", formula, 1)
    assert run(text, "solve", "--to", "term", *page.flags()).stdout == f"{formula}\n"
    page.click("#answers button")
    assert (page.text("#done"), page.text("#count")) == ("", count)


def test_another_sentence_of_the_same_id_has_its_own_answers(draw: Draw) -> None:
    draw(CRITIC).click("#questions button")
    assert draw(CRITIC.replace("_see_v", "_saw_v")).count() == 18


@pytest.mark.filterwarnings("ignore:.*free-variable")
@PLACES
def test_python_draws_a_batch(draw: Draw, to: str, tmp_path: Path) -> None:
    page = draw(TREEBANK, "--reduce", to=to, status=2)
    pick(page, None)
    page.click("#take")
    (tmp_path / "treebank").write_text(TREEBANK)
    with pytest.warns(domset.DomsetWarning, match="1 of the problems could only be listed"):
        domset.draw_all(tmp_path / "treebank", f"{tmp_path}/{to}", reduce=True)
    page.browser.refresh()
    await_marks(page, ["done", "", "", ""])
    assert "This one is broken." in page.text("#list")


def test_python_warns_of_unused_choices_and_refuses_other_files() -> None:
    yogi = ROOT / "examples" / "yogi.dom"
    with pytest.warns(domset.DomsetWarning, match="line 4: no problem has the id `7`"):
        [(_, where)] = domset.chosen(yogi, "@choices 1\n--- 1\nall <+ some\n--- 7")
    assert where == "all <+ some"
    with pytest.raises(domset.ParseError, match="version 1, not `2`"):
        list(domset.chosen(yogi, "@choices 2"))
