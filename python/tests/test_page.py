"""The page that `domset draw -o x.html` writes, driven in Chromium."""

import random
from pathlib import Path

import pytest
from browsing import Draw, Page, browser, draw, run
from samples import FOURTEEN, INPUTS, NEGATION, ROOT, YOGI
from selenium.webdriver import ActionChains, Chrome, Keys

import domset

__all__ = ["browser", "draw"]  # The fixtures.

CRITIC = (ROOT / "examples" / "critic.mrs").read_text()
NO_NET = CRITIC.replace("ARG1: x3 ARG2: x11", "ARG1: x3")
# Its 32 upper fragments make more than 2^53 solved forms.
CHAIN = "@no-overlap; y32 : a\n" + "\n".join(
    f"y{i} : a; x{i}' : f(l{i}, r{i}); l{i} <* y{i}; r{i} <* y{i + 1}" for i in range(32)
)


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


def test_readings_past_those_that_are_drawn_are_shown_as_scopes(draw: Draw) -> None:
    page = draw(FOURTEEN, "--limit", "2")
    assert page.text("#count") == "87,178,291,200 readings"
    page.press(Keys.RIGHT)
    assert page.text("#term") == domset.nth(FOURTEEN, 2).formula
    first = page.text("#scopes b").split("\n")
    page.press(Keys.END)
    assert page.text("#position") == "87,178,291,200 of 87,178,291,200"
    assert page.all("#reading svg") == []
    assert page.text("#term") == domset.nth(FOURTEEN, 87_178_291_200).formula
    assert len(page.all("#scopes > ul > li")) == 15
    assert page.text("#scopes b").split("\n") != first


@pytest.mark.parametrize("text", [CRITIC, NO_NET, CHAIN], ids=["net", "no net", "chain"])
def test_after_random_clicks_each_count_is_that_of_where(draw: Draw, text: str) -> None:
    page, chance = draw(text, "--limit", "1"), random.Random(7)
    total = domset.count(text)
    assert (page.count(), total > 2**53) == (total, text == CHAIN)
    for _ in range(8):
        choices, undos = page.all("#questions button"), page.all("#answers button")
        for choice in choices[:3]:
            where = f"{page.where()}; {choice.get_attribute('data-literal')}"
            assert choice.text.split()[-1] == f"{domset.count(text, where=where):,}"
        takes_back = not choices or (undos and chance.random() < 0.3)
        chance.choice(undos if takes_back else choices).click()
        assert page.count() == domset.count(text, where=page.where())
    if page.all("#answers button"):
        page.all("#reset")[0].click()
    assert (page.count(), page.where()) == (total, "")


def test_the_keyboard_alone_finds_one_reading(draw: Draw) -> None:
    page = draw(CRITIC)
    assert page.text("#sentence") == "Every critic did not see a scene of some film."
    # This pair can stand in all three ways, and divides the readings most evenly.
    assert page.all("#questions button")[0].text == "Every critic over some film\n7"
    for _ in range(4):  # past the skip button, Next and Last
        page.press(Keys.TAB)
    assert page.text("#sentence mark") == "Every critic some film."
    for _ in range(6):
        page.press(Keys.ENTER)
        assert page.text("#term") == next(iter(domset.solve(CRITIC, where=page.where()))).formula
    assert (page.text("#count"), page.text("#asking")) == ("1 of 18 readings", "No open question")
    assert page.text("#scopes > ul > li > b") == "Every critic not a scene"
    assert page.text("#scopes ul ul b") == "some film"


def test_it_fits_a_narrow_dark_screen(draw: Draw) -> None:
    page = draw(CRITIC)
    screen = {"width": 360, "height": 640, "deviceScaleFactor": 1, "mobile": True}
    dark = {"features": [{"name": "prefers-color-scheme", "value": "dark"}]}
    try:
        page.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        page.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", dark)
        page.browser.refresh()
        page.all("#questions button")[0].click()
        assert page.browser.execute_script("return document.documentElement.scrollWidth") == 360
        assert page.all("body")[0].value_of_css_property("background-color").startswith("rgba(15,")
    finally:
        page.browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
        page.browser.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": []})


def test_it_works_in_the_frame_of_a_notebook(browser: Chrome, tmp_path: Path) -> None:
    path = tmp_path / "notebook.html"
    path.write_text(domset.draw(CRITIC, format="html")._repr_html_() or "", encoding="utf-8-sig")
    browser.get(path.as_uri())
    browser.switch_to.frame(0)
    page = Page(browser)
    page.all("#questions button")[0].click()
    page.all("#copy")[0].click()
    assert page.text("#count") == "7 of 18 readings"
    assert browser.execute_script("return String(getSelection())") == "--where 'h4 <+ h17'"
    assert page.text("#copy") == "Copied"
    browser.execute_script("localStorage.clear()")


def test_a_chart_that_is_too_large_says_how_to_narrow_it(draw: Draw) -> None:
    star = "@no-overlap; v : a\n" + "\n".join(f"q{i} : f(b{i}); b{i} <* v" for i in range(40))
    page = draw(star, "--limit", "1")
    assert "too large to embed" in page.text("#advice")
    assert "--where 'q0 <+ q1'" in page.text("#advice")
    assert (len(page.all("#scopes li")), page.all("#questions li")) == (41, [])


@pytest.mark.parametrize("flags", ["--best 2", "--nth 3"])
def test_chosen_readings_have_scopes_and_no_questions(draw: Draw, flags: str) -> None:
    page = draw(CRITIC, *flags.split())
    assert page.text("#advice").startswith("Questions are asked of all readings")
    assert (len(page.all("#scopes b")), page.all("#questions li")) == (4, [])


@pytest.mark.parametrize("text", [CRITIC, NO_NET, YOGI + "@no-overlap; s : f(t, open); t <* verb"])
def test_every_reading_has_its_formula(draw: Draw, text: str) -> None:
    page = draw(text, "--limit", "0")
    for form in domset.solve(text):
        assert page.text("#term") == getattr(form, "formula", form.term)
        page.press(Keys.RIGHT)


def test_the_best_readings_have_their_costs(draw: Draw) -> None:
    page = draw(CRITIC, "--best", "3")
    assert (page.text("#count"), page.text("#note")) == ("the 3 cheapest readings", "")
    for best in domset.best(CRITIC, 3):
        assert page.text("#cost") == f"cost {best.cost:g}"
        page.press(Keys.RIGHT)


@pytest.mark.parametrize("flags", ["--reduce", "--weakest", "--reduce --rules erg"])
def test_questions_are_about_the_readings_that_a_filter_keeps(draw: Draw, flags: str) -> None:
    kept = run(CRITIC, "solve", "--to", "term", *flags.split()).stdout.splitlines()
    page, reached = draw(CRITIC, *flags.split()), []
    assert 1 < page.count() == len(kept) < 18

    def explore() -> None:
        """Gives each answer to the first question in turn."""
        options = range(len(page.all("#questions li:first-child button")))
        if not options:
            reached.append(page.text("#term"))
            assert run(CRITIC, "solve", "--to", "term", *page.flags()).stdout.split("\n") == [
                reached[-1],
                "",
            ]
        for option in options:
            assert page.text("#where") == "" or page.text("#caveat").startswith("A command")
            page.click("#questions button", option)
            explore()
            page.click("#answers button")

    explore()
    assert sorted(reached) == sorted(kept)


def test_operators_that_commute_are_asked_about_last(draw: Draw) -> None:
    rows = [row.text for row in draw(CRITIC, "--reduce").all("#questions li")]
    both = ["a scene" in row and "some film" in row for row in rows]
    assert both == [False] * (len(rows) - 1) + [True]


def test_names_without_spans_and_what_apart_means(draw: Draw) -> None:
    page = draw((ROOT / "examples" / "heron.mrs").read_text())
    assert sorted(own.text for own in page.all("#scopes b")) == ["Kim", "a heron", "every guest"]
    assert (page.text("#scopes").count("Kim"), page.text("#apart")) == (1, "")
    assert "neither is in the scope of the other" in draw(CRITIC).text("#apart")


def test_a_double_click_is_one_answer(draw: Draw) -> None:
    page = draw(FOURTEEN, "--limit", "1")
    ActionChains(page.browser, duration=0).double_click(page.all("#questions button")[0]).perform()
    assert len(page.all("#answers li")) == 1


def test_answers_leave_the_sentence_and_the_questions_in_sight(draw: Draw) -> None:
    page = draw(FOURTEEN, "--limit", "1")
    top = page.all("#questions")[0].rect["y"]
    for _ in range(15):
        page.browser.execute_script("document.querySelector('#questions button').click()")
    assert (len(page.all("#answers li")), page.all("#questions")[0].rect["y"]) == (15, top)
    scroll = "scrollTo(0, 500); return [scrollY, arguments[0].getBoundingClientRect().top]"
    assert page.browser.execute_script(scroll, page.all("header")[0]) == [500, 0]


def test_few_keys_lead_past_a_long_list(draw: Draw) -> None:
    page = draw(CRITIC * 40, "--limit", "1")
    page.browser.execute_script("document.querySelector('#skip').focus()")
    page.press(Keys.ENTER)
    assert page.browser.switch_to.active_element.text == "Take this reading"
    page.click("#find")
    for _ in range(6):  # past the five headings
        page.press(Keys.TAB)
    page.press(Keys.DOWN + Keys.ENTER)
    assert page.text("#list [aria-current] td:first-child") == "2"
    assert page.browser.switch_to.active_element == page.all("#questions button")[0]
    assert len(page.all("#list td button[tabindex='0']")) == 1


def test_empty_input_says_so(draw: Draw) -> None:
    assert draw("").text("body") == "Nothing to show\nThe input held no problem."


def test_a_batch_is_a_list_to_search_and_sort(draw: Draw) -> None:
    page = draw(CRITIC + (INPUTS / "qeq-cycle.mrs").read_text() + NEGATION)
    page.all("#questions button")[0].click()
    for order in ["0 6 18", "18 6 0"]:
        page.all("[data-by=total]")[0].click()
        assert page.text("#list td:nth-child(3)") == order
    reason = page.all("#list td:nth-child(4)")[2].text
    page.all("#find")[0].send_keys(reason.upper())
    [found] = page.all("#list td button")
    found.click()
    assert (page.text("#count"), page.text("#note")) == ("0 readings", reason)
    page.all("#find")[0].send_keys(Keys.CONTROL, "a", Keys.NULL, "film critic")
    [found] = page.all("#list td button")
    found.click()
    assert page.text("#count") == "7 of 18 readings"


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


def test_words_and_names_stay_text_in_questions_and_in_the_list(draw: Draw) -> None:
    hostile = CRITIC.replace("Every critic", "🦦<img>\t<hr/>")
    page = draw(hostile * 2)
    page.all("#questions button")[0].click()
    assert page.all("img, hr") == []
    assert page.text("#answers span").startswith("🦦<img> <hr/> over some film")
    assert "<img>" in page.text("#list td button")
    page = draw('"<i>\'" : f(u); y : "<img>"(v); z : a; u <* z; v <* z')
    page.all("#questions button")[0].click()
    assert (page.all("img, i"), page.where()) == ([], '"<i>\'" <+ y')
