"""The command in the wheel, the stubs, the docstrings, and the examples in the docs."""

import doctest
import inspect
import json
import re
import shutil
import signal
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from samples import CLASH, FOURTEEN, INPUTS, ROOT, YOGI

import domset

COMMAND = str(Path(sysconfig.get_path("scripts")) / "domset")


def run(*arguments: str, text: str = "") -> subprocess.CompletedProcess[str]:
    command = [COMMAND, *arguments]
    return subprocess.run(command, input=text, capture_output=True, text=True, check=False)


def test_the_command() -> None:
    assert json.loads(run("count", "--json", "-", text=YOGI).stdout)["count"] == "2"
    assert [run("check", "-", text=text).returncode for text in (YOGI, CLASH, "x <*")] == [0, 1, 2]
    assert run("--version").stdout == f"domset {domset.__version__}\n"


@pytest.mark.parametrize("is_interrupted", [False, True])
def test_the_command_ends_quietly(is_interrupted: bool) -> None:
    pipe, command = subprocess.PIPE, [COMMAND, "solve", "--timeout", "30", "-"]
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, text=True) as process:
        assert process.stdin is not None
        assert process.stdout is not None
        assert process.stderr is not None
        with process.stdin:
            process.stdin.write(FOURTEEN)
        assert process.stdout.readline()
        if is_interrupted:
            process.send_signal(signal.SIGINT)
        else:
            process.stdout.close()
        assert "Traceback" not in process.stderr.read()
    assert process.returncode == (130 if is_interrupted else 0)


@pytest.mark.parametrize("program", ["0.1.0/client.py", "0.1.0/stored.py", "0.2.0/client.py"])
def test_what_was_written_for_a_release_still_runs(program: str) -> None:
    command = [sys.executable, str(ROOT / "tests" / "released" / program)]
    assert subprocess.check_output(command, text=True) == "ok\n"


def test_the_stubs_fit_the_module(tmp_path: Path) -> None:
    (tmp_path / "mypy.ini").write_text("[mypy]\n[mypy-delphin.*]\nignore_missing_imports = true")
    command = [sys.executable, "-m", "mypy.stubtest", "--mypy-config-file", "mypy.ini"]
    subprocess.run([*command, "domset._native"], cwd=tmp_path, check=True)


def test_all_that_is_public_has_a_docstring() -> None:
    public = [getattr(domset, name) for name in domset.__all__]
    members = [
        member
        for owner in filter(inspect.isclass, public)
        for name, member in vars(owner).items()
        if not name.startswith("_")
        and (inspect.isroutine(member) or inspect.isdatadescriptor(member))
    ]
    assert [thing for thing in public + members if not thing.__doc__] == []
    assert tuple(doctest.testmod(domset)) == (0, 2)


@pytest.mark.parametrize("page", ["docs/python.md", "python/description.md"])
def test_the_examples(page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    shutil.copytree(INPUTS, tmp_path / "tests" / "inputs")
    monkeypatch.chdir(tmp_path)
    text = re.sub(r"(?m)^```.*", "", (ROOT / page).read_text(encoding="utf-8"))
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, attempted > 0) == (0, True)
