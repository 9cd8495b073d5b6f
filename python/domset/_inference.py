"""Whether a sentence follows from others."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Literal, TypedDict

from . import _delphin
from ._files import Source, item_of
from ._native import Inferrer, Item
from ._results import Inference
from ._typing import Unpack


class InferenceOptions(TypedDict, total=False):
    """The keyword arguments that `infer` and `write_argument` share. `infer` explains them."""

    rules: str | os.PathLike[str] | None
    best: int | None
    prefer: str | os.PathLike[str]
    surface_weight: float
    timeout: float | None
    max_memory: int | None


def infer(
    premises: Source | Iterable[Source],
    conclusion: Source,
    *,
    prover: str | os.PathLike[str] | None = None,
    explain: bool = False,
    **options: Unpack[InferenceOptions],
) -> Inference:
    """Whether `conclusion` follows from `premises`, over all their readings. Each is one MRS.

    prover: `eprover`, `z3` or the path of either. By default those on the PATH take turns. If it
        is missing, crashes or gives no clear answer, that is an `OSError`.
    explain: look for the readings that the verdict rests on, which asks the prover more.
    rules: what words mean: the name of a built-in set, text or a `Path`. By default `erg`.
    best: take only so many readings of each sentence, by `prefer` and `surface_weight`.
    timeout: seconds for the whole, after which the status is `unknown`. By default 30.
    """
    return _inferrer(premises, conclusion, **options).infer(prover, explain)


def write_argument(
    premises: Source | Iterable[Source],
    conclusion: Source,
    to: Literal["tptp", "smt-lib"] = "tptp",
    **options: Unpack[InferenceOptions],
) -> str:
    """The problem by which `infer` asks a prover whether `conclusion` follows. None is run."""
    return _inferrer(premises, conclusion, **options).write(to)


def _inferrer(
    premises: Source | Iterable[Source],
    conclusion: Source,
    *,
    rules: str | os.PathLike[str] | None = None,
    best: int | None = None,
    prefer: str | os.PathLike[str] = "",
    surface_weight: float = 1.0,
    timeout: float | None = None,
    max_memory: int | None = None,
) -> Inferrer:
    if best is None and (prefer or surface_weight != 1.0):
        raise ValueError("prefer= and surface_weight= need best=")
    if best is not None and best < 1:
        raise ValueError("best is a number of readings, 1 or more")
    is_one = isinstance(premises, str | os.PathLike | Item) or _delphin.is_mrs(premises)
    listed: list[Source] = [premises] if is_one else list(premises)  # type: ignore[arg-type,list-item]
    sentences = [item_of(own, {"max_memory": max_memory}) for own in [*listed, conclusion]]
    ranking = None if best is None else (best, prefer, surface_weight)
    return Inferrer(sentences, rules, ranking, timeout, max_memory)
