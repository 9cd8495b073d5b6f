"""Reading and writing."""

from __future__ import annotations

import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import partial
from itertools import islice
from pathlib import Path
from typing import IO, Any, TypeAlias, TypedDict, cast

from . import _delphin
from ._errors import Error, LimitError, ParseError, UnsupportedError, stopped
from ._native import Item, Mrs, Problem, Reader, Reading, Script, Writer
from ._saving import existing, is_stream, note_input, save
from ._typing import DelphinMrs, DelphinProfile, Unpack
from ._warnings import warn, warn_of

Source: TypeAlias = str | os.PathLike[str] | Item | DelphinMrs
"""Text in any format, a path, something read or built before, or a PyDelphin MRS or DMRS."""

_Sources: TypeAlias = (
    Source | Reading | DelphinProfile | Iterable[Source | Reading | DelphinProfile]
)


class Limits(TypedDict, total=False):
    """The sizes past which a problem is refused, and its time. The last three are in bytes."""

    timeout: float | None
    max_variables: int | None
    max_literals: int | None
    max_nesting: int | None
    max_line: int | None
    max_decompressed: int | None
    max_memory: int | None


def read(
    file: str | os.PathLike[str] | IO[bytes] | IO[str] | DelphinProfile,
    format: str | None = None,
    *,
    ids: Iterable[str] | None = None,
    on_error: Callable[[Error], object] | None = None,
    **limits: Unpack[Limits],
) -> Iterator[Problem | Mrs | Script]:
    """The problems of a file, a profile folder, an open file or a `TestSuite`, one at a time.

    gzip is decompressed, and the content tells the `format` unless it is given. A broken problem
    raises an exception; if there is an `on_error`, it gets the exception and reading goes on.

    With `ids`, only the problems that have one of them are given. One without an id goes by its
    number, from 1. An id that no problem has is an error at the end.

    The `limits`, the `timeout` too, hold for the reading of each problem.

    The problems are a batch: the functions that get them warn once of each kind of flaw.
    """
    if isinstance(file, str | os.PathLike):
        name: str | None = os.fspath(file)
        results = _results(_reader(existing(file), limits, format))
    elif _delphin.is_profile(file):
        name, results = os.fspath(file.path), _results_of_profile(file, limits, format)
    elif hasattr(file, "read"):
        name = getattr(file, "name", None)
        name = name if isinstance(name, str) else None
        results = _results(Reader(_chunks(file), name, format, "dom", limits))
    else:
        kinds = "a path, an open file or a PyDelphin TestSuite"
        raise TypeError(f"expected {kinds}, not {type(file).__name__}")
    results = results if ids is None else _selected(results, ids)
    return _reported(results, on_error, None if name is None else Path(name))


def parse(text: str, format: str | None = None, **limits: Unpack[Limits]) -> Problem | Mrs | Script:
    """The one problem in `text`, whose content tells the `format` unless it is given."""
    return _only(Reader(text, None, format, "dom", limits))


def convert(x: _Sources, to: str, **limits: Unpack[Limits]) -> str:
    """The problems of `x` in the format `to`. A reading is written as its scoped MRS.

    What the format cannot keep is reported by a `DomsetWarning`. The `limits` are those of `read`,
    but `timeout` bounds the whole call, and `max_memory` the text too.
    """
    text, most = bytearray(), limits.get("max_memory")
    for piece in _pieces(x, Writer(to, None), limits):
        text += piece
        if most is not None and 2 * len(text) > most:  # Decoding makes a copy.
            raise LimitError("the text is past the limit on memory; raise it with max_memory=")
    return text.decode()


def write(
    x: _Sources,
    path: str | os.PathLike[str],
    format: str | None = None,
    **limits: Unpack[Limits],
) -> None:
    """Like `convert`, but streams to a file, by default in the format of its extension."""
    save(path, _pieces(x, Writer(format, Path(path)), limits))


def asked(x: Source, options: Mapping[str, Any], fallback: str = "dom") -> Item:
    """`item_of` for a function that gives an answer, which would hide the flaws of its input."""
    item = item_of(x, options, fallback)
    warn_of(item._flaws(options.get("max_memory")), item.id, item._batch)
    return item


def conclusion_of(x: Source, options: Mapping[str, Any]) -> Item:
    """Like `asked`, but in a text relations may have wildcards and alternatives."""
    return asked(item_of(x, options, is_conclusion=True), options)


def item_of(
    x: Source, options: Mapping[str, Any], fallback: str = "dom", *, is_conclusion: bool = False
) -> Item:
    """The one problem that `x` is or holds, read within the limits among `options`."""
    if isinstance(x, Item):
        return x
    if isinstance(x, str | os.PathLike):
        limits = {name: options.get(name) for name in ("max_variables", "max_memory", "timeout")}
        reader = _reader(x, limits, fallback=fallback)
        if is_conclusion:
            reader.take_conclusions()
        return _only(reader)
    if _delphin.is_mrs(x):
        return Mrs(x)
    raise TypeError(f"expected text, a path, a problem or an MRS, not {type(x).__name__}")


def _reader(
    x: str | os.PathLike[str],
    limits: Mapping[str, Any],
    format: str | None = None,
    fallback: str = "dom",
) -> Reader:
    if isinstance(x, str):
        return Reader(x, None, format, fallback, limits)
    path = existing(x)
    if is_stream(path):  # Ctrl-C ends the wait for a pipe only if it is Python that waits.
        return Reader(partial(next, _streamed(path), b""), str(path), format, fallback, limits)
    return Reader(path, None, format, fallback, limits)


def _streamed(path: Path) -> Iterator[bytes]:
    with path.open("rb") as pipe:
        yield from iter(_chunks(pipe), b"")


def _chunks(file: Any) -> Callable[[], bytes]:
    some = getattr(file, "read1", file.read)
    # The mark says that text is UTF-8 by now, whatever its XML declaration names.
    marks = ["\ufeff"]

    def next_chunk() -> bytes:
        chunk: bytes | str = some(1 << 16)
        if isinstance(chunk, bytes):
            return chunk
        mark = marks.pop() if marks else ""
        return (mark + chunk.removeprefix(mark)).encode(errors="surrogateescape")

    return next_chunk


_Result: TypeAlias = Problem | Mrs | Script | Error


def _results(reader: Reader) -> Iterator[_Result]:
    while True:
        try:
            yield from reader
            return
        except Error as error:
            yield error


def _results_of_profile(
    profile: DelphinProfile, limits: Limits, format: str | None
) -> Iterator[_Result]:
    with _delphin.folder_of(profile) as folder:
        yield from _results(_reader(folder, limits, format))


def _selected(results: Iterator[_Result], ids: Iterable[str]) -> Iterator[_Result]:
    is_found = dict.fromkeys([ids] if isinstance(ids, str) else map(str, ids), False)
    for number, result in enumerate(results, start=1):
        own = str(number) if result.id is None else result.id
        if own in is_found:
            is_found[own] = True
            yield result
        elif result.id is None and isinstance(result, Error):  # It may have hidden the problem.
            yield result
    for missing in (own for own in is_found if not is_found[own]):
        yield UnsupportedError(f"no problem has the id `{missing}`")


def _reported(
    results: Iterator[_Result], on_error: Callable[[Error], object] | None, path: Path | None
) -> Iterator[Problem | Mrs | Script]:
    batch: set[str] = set()
    result = None
    for result in results:
        note_input(path, has_gap=isinstance(result, Error))
        if not isinstance(result, Error):
            result._batch = batch
            yield result
        elif on_error is None:
            raise result
        else:
            on_error(result)
    if result is None:
        warn("no-problem", f"no problem in {path or 'this input'} [no-problem]")


def _only(reader: Reader) -> Problem | Mrs | Script:
    items = list(islice(reader, 2))
    if not items:
        raise ParseError("the input holds no problem")
    if len(items) > 1:
        raise UnsupportedError("the input holds several problems; `read` gives them one by one")
    return items[0]


def _each(x: _Sources, limits: Limits) -> Iterator[Item]:
    if isinstance(x, Reading):
        yield x.scoped()
    elif isinstance(x, str | os.PathLike):
        yield from _reader(x, limits)
    elif _delphin.is_profile(x):
        yield from read(x, **limits)
    elif isinstance(x, Iterable) and not isinstance(x, bytes) and not _delphin.is_mrs(x):
        for member in x:
            yield from _each(member, limits)
    else:
        yield item_of(cast(Source, x), limits)


def _pieces(x: _Sources, writer: Writer, limits: Limits) -> Iterator[bytes]:
    Reader("", None, None, "dom", limits)  # It checks the limits, even if `x` needs no reading.
    start, timeout = time.monotonic(), limits.get("timeout")
    told: set[str] = set()
    for item in _each(x, limits):
        left = None if timeout is None else start + timeout - time.monotonic()
        if left is not None and left <= 0:
            raise stopped("timeout")
        piece, flaws = writer.write(item, left, limits.get("max_memory"))
        warn_of(flaws, item.id, told)
        yield piece
    yield writer.finish()
