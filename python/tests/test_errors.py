"""Exceptions, time limits, Ctrl-C and the GIL."""

import signal
import threading
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import pytest
from samples import CLASH, ENDLESS, FOURTEEN, WINE, YOGI

import domset


def test_a_syntax_error_has_its_place() -> None:
    with pytest.raises(domset.ParseError) as caught:
        domset.solve("x : f(y)\ny <* ?")
    error = caught.value
    assert (error.file, error.line, error.column, error.excerpt) == (None, 2, 6, "y <* ?")
    assert str(error) == f"2:6: {error.message}\n  y <* ?\n       ^"


@pytest.mark.parametrize(
    ("x", "options", "exception", "words"),
    [
        (3, {}, TypeError, "not int"),
        (b"x : a", {}, TypeError, "not bytes"),
        ("x : \ud800", {}, UnicodeEncodeError, "surrogates"),
        (YOGI, {"engin": "sets"}, TypeError, "engin"),
        (YOGI, {"engine": "steam"}, ValueError, "there are auto, sets"),
        (YOGI, {"timeout": float("nan")}, ValueError, "seconds"),
        (YOGI, {"limit": -1}, OverflowError, "negative"),
        (YOGI, {"max_variables": 3}, domset.LimitError, "max_variables="),
        (CLASH, {"engine": "chart"}, domset.UnsupportedError, "dominance graphs"),
        (WINE, {}, domset.UnsupportedError, "features"),
        ("", {}, domset.ParseError, "no problem"),
        ("x : a\n---\nx : b", {}, domset.UnsupportedError, "several"),
    ],
)
def test_a_mistake_is_named(x: Any, options: Any, exception: type[Exception], words: str) -> None:
    with pytest.raises(exception, match=words):
        domset.count(x, **options)


def test_a_missing_file_is_noticed_at_once() -> None:
    with pytest.raises(FileNotFoundError):
        domset.read("no such file")


def test_a_timeout_never_passes_for_an_answer() -> None:
    with pytest.raises(TimeoutError):
        deque(domset.solve(FOURTEEN, timeout=0.05), maxlen=0)
    with pytest.raises(domset.TimeLimitError) as caught:
        domset.count(ENDLESS, explicit=True, timeout=0.05)
    assert caught.value.outcome is not None
    assert caught.value.outcome.stop == "timeout"
    unknown = domset.check(CLASH, timeout=0)
    assert (unknown.status, unknown.complete) == ("unknown", False)
    with pytest.raises(domset.TimeLimitError):
        bool(unknown)


@pytest.mark.parametrize(
    "search",
    [
        lambda: domset.count(ENDLESS, explicit=True, timeout=30),
        lambda: domset.count(ENDLESS, explicit=True, timeout=30, threads=3),
        lambda: domset.count(ENDLESS, explicit=True, timeout=30, engine="saturation"),
        lambda: domset.compare(ENDLESS, explicit=True, timeout=30),
        lambda: domset.nth(ENDLESS, 10**15, explicit=True, timeout=30),
        lambda: deque(domset.solve(FOURTEEN, timeout=30), maxlen=0),
    ],
)
def test_ctrl_c_stops_a_search(search: Callable[[], object]) -> None:
    # The timer is a Python thread, so it can fire only if the search has released the GIL.
    timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
    handler, start = signal.signal(signal.SIGINT, signal.default_int_handler), time.monotonic()
    with pytest.raises(KeyboardInterrupt):  # noqa: PT012
        timer.start()
        search()
    assert time.monotonic() - start < 30, "the search ran until its timeout"
    signal.signal(signal.SIGINT, handler)
    assert domset.count(YOGI) == 2


def test_threads_share_an_iterator() -> None:
    forms = domset.solve(FOURTEEN, limit=2000)
    with ThreadPoolExecutor(4) as pool:
        shares = [pool.submit(lambda: list(forms)) for _ in range(4)]
    assert len({reading for share in shares for reading in share.result()}) == 2000
