"""The pages of a batch, and the choices that are saved from them."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator
from pathlib import Path

from ._errors import Error
from ._files import Limits, _reader, _results
from ._native import Choices, Mrs, Pages, Problem, Script, Solver
from ._saving import existing, is_among, save
from ._solving import Options
from ._typing import Unpack
from ._warnings import warn


def draw_all(
    file: str | os.PathLike[str],
    path: str | os.PathLike[str],
    format: str | None = None,
    **options: Unpack[Options],
) -> None:
    """Writes a page that lists every problem of a file or a profile.

    A `path` that is a folder, or a string that ends in a slash, gets an `index.html` and a page for
    each problem. A problem that cannot be read or drawn is listed with the reason, and a
    `DomsetWarning` says how many there were. See `solve` for the options.
    """
    is_folder = os.fspath(path).endswith(("/", os.sep)) or Path(path).is_dir()
    if is_among(path, [Path(file)]):
        raise Error(f"{os.fspath(path)} is left as it was, since it is an input")
    if is_folder and options.get("limit") is None:
        options["limit"] = Pages.FORMS
    solver, pages, refused = Solver(**options), Pages(is_folder), 0
    limits = {name: options.get(name) for name in ("max_variables", "max_memory", "timeout")}
    reader = _reader(Path(file), limits, format)
    pages.follow(reader)
    if is_folder:
        Path(path).mkdir(parents=True, exist_ok=True)
    for number, result in enumerate(_results(reader), start=1):
        id = str(number) if result.id is None else result.id
        try:
            if isinstance(result, Error):
                raise result
            files = pages.draw(solver, result, id)
        except Error as error:
            item = None if isinstance(result, Error) else result
            pages.refuse(str(error).partition("\n")[0], id, result.sentence, item)
            files, refused = [], refused + 1
        for name, html in files:
            save(Path(path, name), [html.encode()])
    text = pages.html().encode()
    save(Path(path, Pages.INDEX) if is_folder else path, [text])
    if refused:
        warn("not-drawn", f"{refused} of the problems could only be listed [not-drawn]")
    if len(text) > Pages.LARGE and not is_folder:
        advice = 'a path such as "pages/" gets an index and a page for each problem'
        warn("large-page", f"the page has {len(text) / 1e6:.0f} MB; {advice} [large-page]")


def chosen(
    file: str | os.PathLike[str],
    choices: str | os.PathLike[str],
    format: str | None = None,
    *,
    on_error: Callable[[Error], object] | None = None,
    **limits: Unpack[Limits],
) -> Iterator[tuple[Problem | Mrs | Script, str]]:
    """Each problem of `file` that has a choice, with the literals to pass as `where`.

    `choices` is the text or the `Path` of a file that a page has saved. At the end, each choice
    that had no effect gets a `DomsetWarning`. The other arguments are those of `read`.
    """
    saved = Choices(choices if isinstance(choices, str) else existing(choices))
    for number, result in enumerate(_results(_reader(Path(file), limits, format)), start=1):
        if not isinstance(result, Error):
            if (where := saved.of(result, number)) is not None:
                yield result, where
        elif saved.may_concern(result.id):
            if on_error is None:
                raise result
            on_error(result)
    for code, message in saved.unused():
        warn(code, message)
