"""The commands, as functions."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, TypedDict, overload

from ._files import Source, asked, conclusion_of
from ._native import (
    Forms,
    Item,
    Model,
    Mrs,
    PartialTree,
    Problem,
    Reading,
    Session,
    SolvedForm,
    Solver,
)
from ._results import Check, Classification, Closure, Comparison, Drawing, Entailment, Transcript
from ._saving import is_among, save
from ._typing import Unpack


class Options(TypedDict, total=False):
    """The keyword arguments of every function that solves. `solve` explains them."""

    engine: Literal["auto", "sets", "literal", "saturation", "chart"]
    explicit: bool
    limit: int | None
    where: str | Sequence[str] | None
    reduce: bool | str | os.PathLike[str] | None
    weakest: bool | str | os.PathLike[str] | None
    timeout: float | None
    threads: int
    optional_rules: bool
    contraction: bool
    max_variables: int | None
    max_memory: int | None
    max_locals: int | None
    proof: bool
    classes: str | os.PathLike[str] | None


def _item(x: Source, options: Options) -> Item:
    return asked(x, options)


@overload
def solve(x: Problem, **options: Unpack[Options]) -> Forms[SolvedForm]: ...
@overload
def solve(x: Mrs, **options: Unpack[Options]) -> Forms[Reading]: ...
@overload
def solve(x: Source, **options: Unpack[Options]) -> Forms[Any]: ...
def solve(x: Source, **options: Unpack[Options]) -> Forms[Any]:
    """The solved forms of a problem, or the readings of an MRS, as a lazy iterator.

    `x` is text in any format, a `Path`, a `Problem`, an `Mrs` or a PyDelphin `MRS`. The options,
    which the other functions take too:

    engine: `auto`, `sets`, `literal`, `saturation` or `chart`.
    explicit: decide every pair of variables.
    limit: stop after this many forms.
    where: relation literals to add, such as `"neg <+ _every_q; x3 !<* x9"`, or a list of them.
    reduce: leave out equivalent readings, by the default rules (`True`), or by rules given as
        text, as a `Path`, or by the name `"erg"`.
    weakest: likewise, and leave out the readings that entail one that is kept.
    classes: rules whose classes may stand as names, and which leave out no reading.
    timeout: seconds from this call, after which the iterator raises `TimeLimitError`.
    threads: how many threads one count may use; by default 1.
    optional_rules: whether `saturation` and proofs use the rules O; by default they do.
    proof: `check` and `entails` prove that there is no solution or countermodel; `draw` draws that.
    contraction: with `False`, `sets` keeps every variable in its store, and `auto` takes `sets`.
    max_variables, max_memory (in bytes), max_locals: the limits, where the defaults won't do.
    """
    return Solver(**options).solve(_item(x, options))


def count(x: Source, **options: Unpack[Options]) -> int:
    """How many solved forms or readings there are, exactly; with a `limit`, that many at most.

    If the count cannot be finished, it raises `LimitError`. See `solve` for the arguments.
    """
    return Solver(**options).count(_item(x, options))


@overload
def nth(x: Problem, k: int, **options: Unpack[Options]) -> SolvedForm: ...
@overload
def nth(x: Mrs, k: int, **options: Unpack[Options]) -> Reading: ...
@overload
def nth(x: Source, k: int, **options: Unpack[Options]) -> Any: ...
def nth(x: Source, k: int, **options: Unpack[Options]) -> Any:
    """The form that `solve` gives as number `k`, counted from 1, or an `IndexError`."""
    if k < 1:
        raise IndexError("forms are numbered from 1")
    forms = Solver(**options).nth(_item(x, options), k)
    for form in forms:
        return form
    raise IndexError(f"there is no form {k}, since there are {forms.outcome.count}")


@overload
def sample(x: Problem, n: int, seed: int = 0, **options: Unpack[Options]) -> list[SolvedForm]: ...
@overload
def sample(x: Mrs, n: int, seed: int = 0, **options: Unpack[Options]) -> list[Reading]: ...
@overload
def sample(x: Source, n: int, seed: int = 0, **options: Unpack[Options]) -> list[Any]: ...
def sample(x: Source, n: int, seed: int = 0, **options: Unpack[Options]) -> list[Any]:
    """`n` forms, each drawn uniformly from all, so one may come twice; none if there are none.

    The same `seed` gives the same forms.
    """
    return list(Solver(**options).sample(_item(x, options), n, seed))


def reduce(
    x: Source, rules: str | os.PathLike[str] | None = None, **options: Unpack[Options]
) -> Forms[Any]:
    """`solve`, without the readings that are equivalent to one that is kept.

    `rules` replace the default ones: the name `"erg"`, text, or a `Path`.
    """
    options["reduce"] = True if rules is None else rules
    return solve(x, **options)


def weakest(
    x: Source, rules: str | os.PathLike[str] | None = None, **options: Unpack[Options]
) -> Forms[Any]:
    """`solve`, without the readings that entail one that is kept.

    `rules` replace the default ones: the name `"erg"`, text, or a `Path`, in either syntax.
    """
    options["weakest"] = True if rules is None else rules
    return solve(x, **options)


def check(x: Source, **options: Unpack[Options]) -> Check:
    """Whether there is a solution, with a model or reading, or else a conflict or reason."""
    return Solver(**options).check(_item(x, options))


def close(x: Source, *, approximate: bool = False, **options: Unpack[Options]) -> Closure:
    """For each pair of variables, or labels of an MRS, the relations that some solution gives it.

    `approximate` only propagates, which is quick and may leave relations that no solution has.
    With the `engine` `saturation` or `literal`, it gives what that infers without search.
    """
    return Solver(**options).close(_item(x, options), approximate)


def propagate(x: Source, **options: Unpack[Options]) -> PartialTree | None:
    """The bounds of the paper's sets after propagation alone, or `None` if that finds a clash.

    The `engine` is `sets` or `literal`. An MRS that is a net stands for its dominance graph.
    """
    return Solver(**options).propagate(_item(x, options))


def entails(premise: Source, conclusion: Source, **options: Unpack[Options]) -> Entailment:
    """Whether every solution of `premise` satisfies `conclusion`, or else a countermodel."""
    return Solver(**options).entails(_item(premise, options), conclusion_of(conclusion, options))


def classify(x: Source, **options: Unpack[Options]) -> Classification:
    """Which classes of dominance graph `x` belongs to, and whether an MRS is a net."""
    return Solver(**options).classify(_item(x, options))


def to_problem(x: Source, **options: Unpack[Options]) -> Problem:
    """`Mrs.to_problem` within the limits on time and memory."""
    return Solver(**options).to_problem(_item(x, options))


def compare(x: Source, **options: Unpack[Options]) -> Comparison:
    """Counts with every engine in turn. Each gets the whole `timeout`."""
    return Solver(**options).compare(_item(x, options))


def session(x: Source | None = None, **options: Unpack[Options]) -> Session:
    """A `Session` that starts from `x`, or from nothing. A `timeout` holds for each question."""
    return Solver(**options).session(Problem() if x is None else _item(x, options))


def features(x: Source, **options: Unpack[Options]) -> Transcript:
    """Runs a feature problem in the `.ft` language, and judges each of its asks."""
    return Solver(**options).features(asked(x, options, "ft"))


def draw(
    x: Source | SolvedForm | Reading | Model,
    path: str | os.PathLike[str] | None = None,
    *,
    format: Literal["svg", "dot", "html"] | None = None,
    search: bool | Sequence[str] = False,
    **options: Unpack[Options],
) -> Drawing:
    """A picture of `x`, which is also written to `path` if that is given.

    The `format` is by default that of the path's extension, or else `svg`. `html` is a page that
    asks scope questions to find one reading, and draws the first `limit` readings as trees.
    `search` draws the search tree, or with a list of engines theirs side by side; one of them may
    be `saturation-without-o`. A drawing that a limit cuts short gets a `DomsetWarning`, or is a
    `LimitError` if it would replace an input.
    """
    kind = format or ("svg" if path is None else Path(path).suffix.lower().removeprefix("."))
    solver = Solver(**options)
    what = x if isinstance(x, SolvedForm | Reading | Model) else _item(x, options)
    is_input = path is not None and is_among(path, [x, *options.values()])
    if kind == "svg":
        drawing = Drawing("svg", solver.picture(what, search, dot=False, whole=is_input))
    elif kind == "dot":
        drawing = Drawing("dot", solver.picture(what, search, dot=True, whole=is_input))
    elif kind != "html":
        raise ValueError(f"expected the format svg, dot or html, not {kind!r}")
    elif isinstance(what, Item):
        drawing = Drawing("html", solver.page(what, search, whole=is_input))
    else:
        raise TypeError(f"a page shows a problem or an MRS, not a {type(what).__name__}")
    if path is not None:
        save(path, [drawing.text.encode()])
    return drawing
