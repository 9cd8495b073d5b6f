"""Scope: how often each relation holds, where a pattern does, and which readings are best."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from itertools import islice

from ._errors import LimitError
from ._files import Source
from ._native import Ranking, Solver
from ._results import Best, Matches, Operator, PairCounts, Ranked
from ._solving import Options, _item
from ._typing import Unpack
from ._warnings import warn


def operators(x: Source, **options: Unpack[Options]) -> tuple[Operator, ...]:
    """The nodes with a hole or a label as an argument, in surface order."""
    return Solver(**options).operators(_item(x, options))


def pairs(x: Source, **options: Unpack[Options]) -> PairCounts:
    """For each two operators, how many readings give them each relation.

    `x` is an MRS, or a normal and hypernormally connected graph. If the counts cannot be
    finished, it raises `LimitError`.
    """
    return Solver(**options).pairs(_item(x, options))


def find(x: Source, pattern: str | Sequence[str], **options: Unpack[Options]) -> Matches:
    """Each choice of one node for each name of `pattern` that some reading of `x` meets.

    `pattern` has literals as `where` does, such as `"neg <+ universal"`. A name that matches
    nothing gives no match. If the search cannot be finished, it raises `LimitError`.
    """
    return Solver(**options).find(_item(x, options), pattern)


def ranked(
    x: Source,
    *,
    prefer: str | os.PathLike[str] = "",
    surface_weight: float = 1.0,
    costs: Mapping[tuple[str, str, str], float] | None = None,
    explain: bool = False,
    **options: Unpack[Options],
) -> Ranking:
    """The readings of `x` in order of cost, as a lazy iterator of `Ranked`.

    `x` is an MRS, or a normal and hypernormally connected graph.

    prefer: lines such as `2.5 : _each_q <+ _a_q`, as text or as a `Path`. Each pair of nodes of
        which the literal is false costs the weight.
    surface_weight: what each pair of operators costs whose later one lies above its earlier one.
    costs: what a reading pays if two nodes have a relation, as in `{("h4", "<+", "h9"): 0.7}`.
    explain: list in `charges` what each reading pays for.
    """
    table = [(a, str(r), b, cost) for (a, r, b), cost in (costs or {}).items()]
    solver, item = Solver(**options), _item(x, options)
    ranking = solver.ranked(item, prefer, surface_weight, table, explain)
    if item._batch is None:  # In a corpus, most preferences are about other items.
        for idle in ranking.unmatched:
            text = f"`{idle.text}` on line {idle.line} matches no pair of nodes [unused-preference]"
            warn("unused-preference", text)
    return ranking


def best(
    x: Source,
    k: int = 1,
    *,
    prefer: str | os.PathLike[str] = "",
    surface_weight: float = 1.0,
    costs: Mapping[tuple[str, str, str], float] | None = None,
    explain: bool = False,
    **options: Unpack[Options],
) -> Best:
    """The `k` cheapest readings; fewer if there are fewer. See `ranked` for the arguments.

    If time or memory runs out before they are proven, it returns the best that it has found, and
    `optimal` is false. It raises `LimitError` only if it has found none.
    """
    if k < 0:
        raise ValueError("k is a number of readings, 0 or more")
    ranking = ranked(
        x, prefer=prefer, surface_weight=surface_weight, costs=costs, explain=explain, **options
    )
    found: list[Ranked] = []
    try:
        for reading in islice(ranking, k):
            found.append(reading)
    except LimitError:
        if not found:
            raise
    stop = ranking.outcome.stop
    return Best(tuple(found), None if stop == "limit" else stop, ranking.unmatched)
