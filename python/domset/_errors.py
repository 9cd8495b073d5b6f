"""The exceptions."""

from __future__ import annotations

from . import _results  # The two modules need each other, so neither imports names.

_Place = tuple[str | None, int, int, str, int]


class Error(Exception):
    """The base of domset's exceptions.

    Where the cause has a place in the input, `line` and `column` count from 1, `excerpt` is that
    line or a part of it, and `file` names the input if it has a name. Otherwise they are `None`.
    `id` and `sentence` are those of a problem which could not be read, if it has them.
    """

    __module__ = "domset"

    id: str | None = None
    sentence: str | None = None
    file: str | None = None
    line: int | None = None
    column: int | None = None
    excerpt: str | None = None

    def __init__(self, message: str, place: _Place | None = None) -> None:
        super().__init__(message)
        self.message = message
        if place is not None:
            self.file, self.line, self.column, self.excerpt, self._offset = place

    def __str__(self) -> str:
        if self.line is None:
            return self.message
        file = f"{self.file}:" if self.file else ""
        heading = f"{file}{self.line}:{self.column}: {self.message}"
        return f"{heading}\n  {self.excerpt}\n  {' ' * self._offset}^" if self.excerpt else heading


class ParseError(Error, ValueError):
    """The input is not well formed."""

    __module__ = "domset"


class UnsupportedError(Error, ValueError):
    """The engine, format or function cannot take this input."""

    __module__ = "domset"


class ConflictError(Error):
    """A `Store` would have no solution."""

    __module__ = "domset"


class LimitError(Error):
    """The input is past a size limit, or a search has reached one.

    `outcome` tells what a search had found by then.
    """

    __module__ = "domset"

    outcome: _results.Outcome | None = None


class TimeLimitError(LimitError, TimeoutError):
    """The `timeout` has run out."""

    __module__ = "domset"


def stopped(stop: _results.Stop | None, outcome: _results.Outcome | None = None) -> LimitError:
    """The exception for an answer that `stop` has cut short."""
    if stop == "timeout":
        error: LimitError = TimeLimitError("the time limit was reached")
    elif stop == "interrupted":
        error = LimitError("the search was interrupted, and cannot go on")
    else:
        error = LimitError(f"the search reached a limit; raise it with {stop}=")
    error.outcome = outcome
    return error
