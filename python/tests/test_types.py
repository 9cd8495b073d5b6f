"""The annotations can be evaluated, and a checker refuses what the functions refuse."""

import importlib
import inspect
import os
import pkgutil
import re
import subprocess
import sys
import typing
from pathlib import Path

import pytest

import domset

PROGRAM = """
from pathlib import Path
import domset
from delphin import itsdb  # type: ignore[import-untyped]
from delphin.codecs import simplemrs  # type: ignore[import-untyped]

domset.count("x : a") + domset.count(Path("a")) + domset.count(domset.Problem(), limit=1)
domset.count(simplemrs.decode("")) + domset.count(domset.Mrs(simplemrs.decode("")))
domset.convert(domset.read(itsdb.TestSuite("a")), "mrx")
domset.read(open("a", "rb"))
domset.count(42)  # refused
domset.count(None)  # refused
domset.count(["x : a"])  # refused
domset.count("x : a", limt=1)  # refused
domset.solve(b"x : a")  # refused
domset.entails("x : a", 42)  # refused
domset.best(42)  # refused
domset.draw(42)  # refused
domset.convert([42], "dom")  # refused
domset.write(42, "a")  # refused
domset.read(42)  # refused
domset.Mrs(42)  # refused
"""


def test_every_annotation_can_be_evaluated() -> None:
    modules = [own.name for own in pkgutil.iter_modules(domset.__path__, "domset.")]
    things = [own for name in modules for own in vars(importlib.import_module(name)).values()]
    things = [own for own in things if str(getattr(own, "__module__", "")).startswith("domset")]
    members = [own for owner in filter(inspect.isclass, things) for own in vars(owner).values()]
    things += [getattr(own, "fget", getattr(own, "func", own)) for own in members]
    things = [own for own in things if inspect.isfunction(own) or inspect.isclass(own)]
    hints = {own: typing.get_type_hints(own) for own in things}
    assert hints[domset.count]["return"] is int
    assert str in typing.get_args(hints[domset.count]["x"])


def test_a_checker_refuses_other_input(tmp_path: Path) -> None:
    (tmp_path / "program.py").write_text(PROGRAM)
    # A package on this path counts as installed, whether it is or not.
    environment = os.environ | {"PYTHONPATH": str(Path(domset.__file__).parents[1])}
    command = [sys.executable, "-m", "mypy", "--strict", "program.py"]
    run = subprocess.run(
        command, cwd=tmp_path, env=environment, capture_output=True, text=True, check=False
    )
    lines = enumerate(PROGRAM.splitlines(), start=1)
    found = {int(line) for line in re.findall(r"(?m)^program.py:(\d+): error", run.stdout)}
    assert found == {number for number, line in lines if line.endswith("refused")}, run.stdout


@pytest.mark.parametrize("other", [42, None, b"a.dom", ["a.dom"]])
def test_read_names_what_it_takes(other: typing.Any) -> None:
    with pytest.raises(TypeError, match="expected a path, an open file or a PyDelphin TestSuite"):
        domset.read(other)
