"""Reading and writing stop at the limits and at Ctrl-C, and no file is lost by that."""

import os
import subprocess
import sys
import threading
import time
from pathlib import Path
from typing import Any

import pytest
from samples import FOURTEEN, NEGATION, YOGI

import domset

LONG = "x <* y\n" * 300_000
UNIX = pytest.mark.skipif(sys.platform == "win32", reason="it needs pipes, links and signals")


def test_read_passes_over_a_problem_that_is_past_a_limit(tmp_path: Path) -> None:
    path = tmp_path / "a.dom"
    path.write_text(f"{LONG}--- short\nx : a\n")
    errors: list[domset.Error] = []
    for items in (
        domset.read(path, timeout=0.001, on_error=errors.append),
        domset.read(path, max_memory=1 << 20, on_error=errors.append),
    ):
        assert [item.id for item in items] == ["short"]
    assert [type(error) for error in errors] == [domset.TimeLimitError, domset.LimitError]
    assert "max_memory=" in errors[1].message


def test_the_limits_of_a_question_hold_for_reading_its_text() -> None:
    with pytest.raises(domset.TimeLimitError):
        domset.classify(LONG, timeout=0.001)
    with pytest.raises(domset.LimitError, match="max_memory="):
        domset.classify(LONG, max_memory=1 << 20)


def test_convert_and_write_obey_the_limits(tmp_path: Path) -> None:
    start = time.process_time()
    with pytest.raises(domset.TimeLimitError):
        domset.convert(domset.solve(FOURTEEN, timeout=30), "simplemrs", timeout=0.05)
    with pytest.raises(domset.LimitError, match="max_memory="):
        domset.convert(domset.solve(FOURTEEN, timeout=30), "simplemrs", max_memory=100_000)
    assert time.process_time() - start < 5
    with pytest.raises(domset.LimitError, match="max_memory="):
        domset.write(domset.Mrs(FOURTEEN), tmp_path / "a.dom", max_memory=100)
    with pytest.raises(domset.TimeLimitError):
        domset.write(NEGATION, tmp_path / "a.dom", timeout=0)
    with pytest.raises(TypeError, match="max_time"):
        domset.convert([], "dom", max_time=1)  # type: ignore[call-arg]
    assert list(tmp_path.iterdir()) == []
    assert domset.count(domset.convert(NEGATION, "dom", timeout=60, max_memory=1 << 20)) == 6


def test_an_input_is_not_replaced_by_part_of_it(tmp_path: Path) -> None:
    path, text = tmp_path / "a.dom", "x : a\n---\nx <*\n"
    path.write_text(text)
    with pytest.raises(domset.Error, match="left as it was"):
        domset.write(domset.read(path, on_error=print), tmp_path / "." / "a.dom")
    assert [own.read_text() for own in tmp_path.iterdir()] == [text]
    domset.write(domset.read(path, on_error=print), tmp_path / "b.dom")
    domset.write(list(domset.read(path, on_error=print)), path)
    assert [own.read_text() for own in tmp_path.iterdir()] == ["x : a\n"] * 2


@pytest.mark.parametrize("kind", ["svg", "html"])
def test_a_drawing_that_is_cut_short_replaces_no_input(kind: Any, tmp_path: Path) -> None:
    path = tmp_path / "a.mrs"
    path.write_text(NEGATION)
    with pytest.raises(domset.TimeLimitError):
        domset.draw(path, path, format=kind, timeout=0)
    assert path.read_text() == NEGATION
    with pytest.warns(UserWarning, match="not whole"):
        domset.draw(path, tmp_path / "other", format=kind, timeout=0)


def test_a_read_only_file_is_refused(tmp_path: Path) -> None:
    path = tmp_path / "a.dom"
    path.write_text("good")
    path.chmod(0o444)
    with pytest.raises(PermissionError):
        domset.write(YOGI, path)
    assert [own.read_text() for own in tmp_path.iterdir()] == ["good"]


@UNIX
def test_a_link_stays_a_link(tmp_path: Path) -> None:
    (tmp_path / "link").symlink_to("new")
    (tmp_path / "loop").symlink_to("loop")
    domset.write("x : a", tmp_path / "link", "dom")
    with pytest.raises(OSError, match="loop"):
        domset.write("x : a", tmp_path / "loop", "dom")
    assert (tmp_path / "new").read_text() == "x : a\n"
    assert all((tmp_path / name).is_symlink() for name in ("link", "loop"))


@UNIX
def test_a_fatal_signal_leaves_no_file(tmp_path: Path) -> None:
    program = """
import domset, signal
def items():
    yield "x : a"
    signal.raise_signal(signal.SIGTERM)
domset.write(items(), PATH)
""".replace("PATH", repr(str(tmp_path / "a.dom")))
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == -15
    assert list(tmp_path.iterdir()) == []


@UNIX
@pytest.mark.parametrize("has_writer", [False, True])
def test_ctrl_c_stops_the_wait_for_a_pipe(has_writer: bool, tmp_path: Path) -> None:
    pipe = tmp_path / "pipe"
    os.mkfifo(pipe)
    writers = [os.open(pipe, os.O_RDWR)] if has_writer else []
    program = """
import domset, signal, sys, threading
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    threading.Timer(0.3, signal.pthread_kill, [threading.get_ident(), signal.SIGINT]).start()
    list(domset.read(sys.argv[1]))
except KeyboardInterrupt:
    print("stopped")
"""
    command = [sys.executable, "-c", program, str(pipe)]
    assert subprocess.check_output(command, text=True, timeout=30) == "stopped\n"
    for writer in writers:
        os.close(writer)


@UNIX
def test_a_pipe_is_read_by_its_path(tmp_path: Path) -> None:
    pipe = tmp_path / "a.ft"
    os.mkfifo(pipe)
    threading.Thread(target=pipe.write_text, args=["x : a"]).start()
    assert [type(item) for item in domset.read(pipe)] == [domset.Script]
