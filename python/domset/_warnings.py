"""The warnings. Each goes through `warn`, which gives it our category and the caller's line."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Iterable
from typing import Protocol


class DomsetWarning(UserWarning):
    """There is an answer, but the input is flawed, something was lost, or an argument is idle.

    `code` is its kind, such as `free-variable`, as in the command's JSON.
    """

    __module__ = "domset"

    def __init__(self, message: str = "") -> None:
        super().__init__(str(message))
        self.code: str = getattr(message, "code", "")


class _Text(str):
    """The text of a warning, which equals every other of its `kind`.

    Python's default filter shows a text once for each line that causes it. Ours name handles and
    predicates, so as plain strings they would all be shown by a loop over a corpus.
    """

    code: str
    kind: str

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Text) and self.kind == other.kind

    def __hash__(self) -> int:
        return hash(self.kind)


class _Flaw(Protocol):
    @property
    def code(self) -> str: ...
    @property
    def message(self) -> str: ...


def warn(code: str, text: str, kind: str | None = None) -> None:
    """Warns at the line that called domset. By default each `text` is a `kind` of its own."""
    message = _Text(text)
    message.code, message.kind = code, kind or text
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, DomsetWarning, stacklevel=level)


def warn_of(flaws: Iterable[_Flaw], id: str | None = None, told: set[str] | None = None) -> None:
    """Warns of the first flaw of each kind, unless the batch has been `told` of that kind."""
    told = set() if told is None else told
    for flaw in flaws:
        if flaw.code not in told:
            place = "" if id is None else f" (id {id!r})"
            warn(flaw.code, f"{flaw.message} [{flaw.code}]{place}", flaw.code)
            # Only now: where warnings are errors, each flawed item must raise one.
            told.add(flaw.code)
