"""Compiles metagrammars, in the language of XMG, into Tree Adjoining Grammars and lexicons."""

from __future__ import annotations

import io
import os
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal, NamedTuple

from . import _native
from ._entries import Entry, Node, OneOf, Statement, Structure, Value, Variable
from ._errors import Error, ParseError, UnsupportedError
from ._files import Limits
from ._results import Drawing
from ._saving import existing, is_among, save
from ._typing import Unpack
from ._warnings import warn

__all__ = [
    "Cause",
    "Diagnostic",
    "Entry",
    "Explanation",
    "Family",
    "Grammar",
    "Line",
    "MetagrammarError",
    "Node",
    "OneOf",
    "Statement",
    "Structure",
    "Value",
    "Variable",
    "compile",
]

_Format = Literal["xml", "dom", "svg", "html", "hierarchy"]
_Told = tuple[str, str, str, str | None, int | None, int | None, str]
_FORMATS = {".dom": "dom", ".svg": "svg", ".html": "html", ".htm": "html", ".mac": "hierarchy"}


class Diagnostic(NamedTuple):
    """An error or a warning. Its `text` shows all the lines that it is about."""

    severity: str
    code: str
    message: str
    file: str | None
    line: int | None
    column: int | None
    text: str


class MetagrammarError(ParseError):
    """The metagrammar has errors. `diagnostics` has them all, and the rest is the first's."""

    def __init__(self, diagnostics: list[_Told]) -> None:
        self.diagnostics = tuple(Diagnostic(*own) for own in diagnostics)
        first = next(own for own in self.diagnostics if own.severity == "error")
        super().__init__(first.message)
        self.args = (diagnostics,)
        self.file, self.line, self.column = first.file, first.line, first.column

    def __str__(self) -> str:
        return "\n".join(own.text for own in self.diagnostics)


class Family(NamedTuple):
    """The size of a family."""

    name: str
    descriptions: int
    entries: int


class Line(NamedTuple):
    """A line of a conflict, with the class in which it stands."""

    file: str | None
    line: int
    within: str | None
    text: str


@dataclass(frozen=True)
class Cause:
    """Why `count` derivations were lost at a `stage`: `unification`, `mutex` or `solver`."""

    stage: str
    count: int
    message: str
    classes: tuple[str, ...]
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Explanation:
    """How many derivations a class has, and how many were lost at each stage. Print it."""

    derivations: int
    unification: int
    mutex: int
    solver: int
    descriptions: int
    entries: int
    causes: tuple[Cause, ...]
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


class Grammar:
    """What `compile` returns. Iterating over it gives its entries, each found when it is asked for.

    `compiler` is XMG's name for what it describes, and `families` are the classes that are
    compiled. `warnings` has those so far, each of which was also given as a `DomsetWarning`.
    """

    def __init__(self, native: _native.Compiler, title: str) -> None:
        self._native, self._title = native, title
        self.compiler, families, self._files, told = native.outline()
        self.families = tuple(families)
        self.warnings: list[Diagnostic] = []
        self._warn(told)

    def __iter__(self) -> Iterator[Entry]:
        entries = self._with_families().entries()
        while True:
            entry, told = entries.advance()
            self._warn(told)
            if entry is None:
                return
            yield Entry(entry)

    def __repr__(self) -> str:
        return f"<Grammar {self._title}, families: {len(self.families)}>"

    def count(self) -> list[Family]:
        """How many descriptions and entries each family has."""
        return self._write("nothing", len)

    def text(self, format: _Format = "xml") -> str:
        """What `write` writes."""
        buffer = io.BytesIO()
        self._write(format, buffer.write)
        return buffer.getvalue().decode()

    def draw(self, format: Literal["svg", "html"] = "html") -> Drawing:
        """A page on which to browse the families, or a picture of all trees."""
        return Drawing(format, self.text(format))

    def write(self, path: str | os.PathLike[str], format: _Format | None = None) -> None:
        """Writes a file, which appears only when it is whole.

        Unless `format` is given, the extension tells it: `.dom` has the descriptions, `.svg` and
        `.html` are drawings, `.mac` is the hierarchy of frame types, and any other is XML.
        """
        if is_among(path, self._files):
            raise Error(f"{os.fspath(path)} is a part of the metagrammar")
        suffix = Path(os.fspath(path).removesuffix(".gz")).suffix.lower()
        with tempfile.TemporaryFile() as draft:
            self._write(format or _FORMATS.get(suffix, "xml"), draft.write)
            draft.seek(0)
            save(path, iter(lambda: draft.read(1 << 20), b""))

    def explain(self, name: str) -> Explanation:
        """Where the derivations of the class with this name were lost, and why."""
        text, counts, causes = self._native.explain(name)
        derivations, unification, mutex, solver, descriptions, entries = counts
        found = tuple(
            Cause(stage, count, message, tuple(classes), tuple(Line(*own) for own in lines))
            for stage, count, message, classes, lines in causes
        )
        return Explanation(
            derivations, unification, mutex, solver, descriptions, entries, found, text
        )

    def check_against(self, *others: Grammar) -> list[Diagnostic]:
        """What these lemmas lack in those grammars, or these word forms in those lemmas."""
        told = self._native.check_against([other._native for other in others])
        return [Diagnostic(*own) for own in told]

    def _with_families(self) -> _native.Compiler:
        if not self.families:
            raise UnsupportedError("there is nothing to compile: add a `value` line, or families=")
        return self._native

    def _write(self, format: str, write: Callable[[bytes], object]) -> list[Family]:
        native = self._native if format == "hierarchy" else self._with_families()
        sizes, told = native.write(format, self._title, write)
        self._warn(told)
        return [Family(*size) for size in sizes]

    def _warn(self, told: list[_Told]) -> None:
        for warning in (Diagnostic(*own) for own in told):
            if warning not in self.warnings:
                self.warnings.append(warning)
                warn(warning.code, warning.text)


def compile(
    source: str | os.PathLike[str],
    *,
    families: Iterable[str] | None = None,
    compiler: Literal["synsem", "synframe", "lex", "mph"] | None = None,
    strict: bool = False,
    unique: bool = False,
    engine: Literal["auto", "sets", "literal"] = "auto",
    limit: int | None = None,
    threads: int = 1,
    max_entries: int | None = None,
    max_derivations: int | None = None,
    **limits: Unpack[Limits],
) -> Grammar:
    """Reads a metagrammar of XMG, given as text or as a `Path`. Its entries come lazily.

    families: the classes to compile, in place of those of the `value` lines.
    compiler: what it describes, where the dimensions that it uses don't tell.
    strict: raise `MetagrammarError`, and not only warn, if something is undeclared or mistyped.
    unique: leave out an entry that equals an earlier one of its family.
    limit: stop after this many entries of each family.
    threads: how many threads `write`, `text` and `count` may use.
    max_entries, max_derivations: a family with more raises `LimitError`.
    timeout: seconds for reading, and again for each run over the entries.
    """
    is_text = isinstance(source, str)
    if isinstance(source, str) and source.endswith(".mg") and len(source.split()) == 1:
        raise UnsupportedError(
            f"a string is a metagrammar's text; for a file, use Path({source!r})"
        )
    names = [families] if isinstance(families, str) else families
    native = _native.Compiler(
        source if is_text else existing(source),
        (engine, threads, limit),
        dict(limits),
        None if names is None else list(names),
        (strict, unique),
        (max_entries, max_derivations),
        compiler,
    )
    return Grammar(native, "grammar" if is_text else Path(source).name)
