"""The answers. `src/records.rs` fills their fields by position."""

from __future__ import annotations

import html
from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from typing import TYPE_CHECKING, Any, Literal

from . import _errors
from ._native import Model, Mrs, Problem, Reading, Relation, Script, Solver, Store

Status = Literal["satisfiable", "unsatisfiable", "unknown"]
Stop = Literal["limit", "timeout", "max_memory", "max_locals", "nodes", "interrupted"]
Answer = Literal["entailed", "disentailed", "undetermined", "inconsistent"]


@dataclass(frozen=True)
class Stats:
    """The case distinctions that a search made, and the branches that ended in a clash."""

    choices: int
    failures: int


@dataclass(frozen=True)
class Flaw:
    """A warning, or the reason why an MRS has no reading: its kind, and the case in words."""

    code: str
    message: str

    def __str__(self) -> str:
        return self.message


@dataclass(frozen=True)
class Culprit:
    """What is to blame, with its line if it was read from text."""

    line: int | None
    text: str


@dataclass(frozen=True)
class ProofStep:
    """A line of a `Proof`: its `text` follows by `rule` from the steps whose ids are `premises`.

    `depth` counts the cases that it stands in. A given step has its `line`, or its `directive`.
    """

    id: int
    text: str
    rule: str
    premises: tuple[int, ...]
    depth: int
    line: int | None
    directive: str | None


@dataclass(frozen=True)
class Proof:
    """A refutation by the rules of the papers. `str` gives numbered lines, indented by case.

    In `steps` a split is followed by its two cases. `json` is the text that the command writes.
    """

    steps: tuple[ProofStep, ...]
    json: str = field(repr=False)
    _text: str = field(repr=False)

    def __str__(self) -> str:
        return self._text.rstrip()


@dataclass(frozen=True)
class Node:
    """A node of a `Model`. Its children are indices into `Model.nodes`, left to right.

    In a syntax tree it has its unified `features`: a sort is a string, a set of sorts a list, and
    any other value a dict. `record` is the same in the `.dom` language, which shows what is shared.
    """

    label: str
    children: tuple[int, ...]
    features: dict[str, Any] | None = field(default=None, hash=False, repr=False)
    record: str | None = field(default=None, repr=False)


@dataclass(frozen=True)
class TermNode:
    """A node of `SolvedForm.tree`. Its `name` in the term is its `label`, or else its `variable`.

    That variable is the one with the label, if any; `variables` has all that are at the node.
    """

    name: str
    label: str | None
    variable: str
    variables: tuple[str, ...]
    children: tuple[TermNode, ...]


@dataclass(frozen=True)
class Shared:
    """The variable `?name` in `Problem.features`, which is one value in the whole problem."""

    name: str


@dataclass(frozen=True)
class _Result:
    """True if the answer is yes. An unknown one is neither: asking raises `LimitError`."""

    status: str
    stop: Stop | None

    def __bool__(self) -> bool:
        if self.status == "unknown":
            raise _errors.stopped(self.stop)
        return self.status in ("satisfiable", "entailed")

    @property
    def complete(self) -> bool:
        """Whether no limit cut the work short; `stop` names the option that did."""
        return self.stop is None


@dataclass(frozen=True)
class Outcome(_Result):
    """How many forms a search has found, and at what cost.

    Under `reduce`, `minimal` tells whether it is known that no two of them are equivalent; under
    `weakest`, that none leads to another.
    """

    status: Status
    count: int
    engine: str
    stats: Stats
    minimal: bool | None


@dataclass(frozen=True)
class Check(_Result):
    """The answer of `check`, true if there is a solution.

    A problem has a `model` or a `conflict`: literals that have no solution together, while every
    smaller part has one (unless `stop` is set). Of a syntax tree, a `reason` may say what closure,
    colours and features add. An MRS has a `reading` or a `reason`. If only `where` leaves no
    solution, the `conflict` of either is a minimal set of its literals. The `conflict` of feature
    constraints is the statement that clashes.

    `directives` are those that the conflict needs. With `proof=True` it has a `proof`, unless a
    limit came first: then `stop` is set.
    """

    status: Status
    model: Model | None
    conflict: tuple[Culprit, ...]
    reading: Reading | None
    reason: Flaw | None
    engine: str
    stats: Stats
    _checked: Problem | Mrs | Script = field(repr=False, compare=False)
    directives: tuple[Culprit, ...] = ()
    proof: Proof | None = field(default=None, repr=False)

    def _repr_svg_(self) -> str | None:
        if solution := self.model or self.reading:
            return solution._repr_svg_()
        if self.stop or isinstance(self._checked, Script):
            return None
        return Solver().picture(self._checked, search=False, dot=False)


@dataclass(frozen=True)
class Closure(_Result):
    """The answer of `close`. `str` gives a table, and `closure[x, y]` the relation of a pair.

    `relations` has each pair on which something is known, one way round. If `stop` is set, it may
    hold relations that no solution has. The `variables` of an MRS are its labels. A pair with a
    hole of a net is looked up in the closure of its whole dominance graph.

    `relations` and the table are made when they are first used, outside the limits of `close`. For
    thousands of variables they take seconds and gigabytes; `closure[x, y]` needs neither.
    """

    status: Status
    variables: tuple[str, ...]
    relations: dict[tuple[str, str], Relation]
    _table: str = field(repr=False)
    engine: str
    stats: Stats
    _mrs: Mrs | None = field(default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        # The library passes its own table in place of the two large fields.
        if not isinstance(self._table, str):
            vars(self)["_pairs"] = vars(self).pop("_table")
            del vars(self)["relations"]

    if not TYPE_CHECKING:  # A checker would take any name for an attribute.

        def __getattr__(self, name: str) -> Any:
            if name not in ("relations", "_table") or "_pairs" not in vars(self):
                raise AttributeError(f"'Closure' object has no attribute {name!r}")
            return vars(self).setdefault(name, getattr(self._pairs, name)())

    def __getstate__(self) -> dict[str, Any]:
        return {own.name: getattr(self, own.name) for own in fields(self)}

    def __getitem__(self, pair: tuple[str, str]) -> Relation:
        x, y = pair
        known = vars(self).get("_pairs") or self.relations
        relation: Relation | None
        if (relation := known.get((x, y))) is not None:
            return relation
        if (relation := known.get((y, x))) is not None:
            return relation.inverse()
        if x not in self.variables or y not in self.variables:
            if self._mrs is not None and Solver().classify(self._mrs).net:
                return Solver().close(self._mrs.to_problem(), approximate=False)[pair]
            raise KeyError(pair)
        return Relation("{}" if self.status == "unsatisfiable" else "=" if x == y else "!{}")

    def __str__(self) -> str:
        return self._table.rstrip()


@dataclass(frozen=True)
class Entailment(_Result):
    """The answer of `entails`, true if the conclusion follows.

    If it does not, `model` is a solution of the premise, and `violated` what fails in it. An
    MRS has a `reading`, and if it is a net also the `model` of that reading. If it does follow,
    `proof=True` gives `proofs`: one for each literal of the conclusion, or none if `stop` is set.
    """

    status: Literal["entailed", "not-entailed", "unknown"]
    model: Model | None
    violated: Culprit | None
    engine: str
    stats: Stats
    reading: Reading | None = None
    proofs: tuple[Proof, ...] = field(default=(), repr=False)


@dataclass(frozen=True)
class Inference:
    """The answer of `infer`, true if the conclusion is entailed.

    An unknown one is neither true nor false: asking raises `LimitError`. Its `stop` is `None` if
    the prover gave up, or a sentence had too many readings.

    With `explain=True`, `reading` is a reading of the conclusion that follows. If it is not
    entailed, `premise_readings` has a reading of each premise on which it is; it is empty if
    there are none, and `None` if that is not known.
    """

    status: Literal["entailed", "contradicted", "inconsistent", "not-entailed", "unknown"]
    stop: Stop | None
    prover: str | None
    reading: Reading | None
    premise_readings: tuple[Reading, ...] | None

    def __bool__(self) -> bool:
        if self.status != "unknown":
            return self.status == "entailed"
        if self.stop is None:
            raise _errors.LimitError("the prover gave up, or a sentence has too many readings")
        raise _errors.stopped(self.stop)


@dataclass(frozen=True)
class Classification:
    """The answer of `classify`. `net` is `None` but for an MRS; `reasons` explains each no."""

    normal: bool
    weakly_normal: bool
    compact: bool
    hypernormally_connected: bool
    leaf_labelled: bool
    net: bool | None
    reasons: dict[str, str]


@dataclass(frozen=True)
class Contestant:
    """One engine's run in a `Comparison`: its `outcome`, or its `refusal` of the input.

    `contracted` says that `sets` worked on whole fragments, which `contraction=False` prevents.
    """

    name: str
    outcome: Outcome | None
    refusal: str | None
    seconds: float
    contracted: bool = False


@dataclass(frozen=True)
class Comparison:
    """The answer of `compare`, true if no engine contradicts another.

    The `verdict` is `inconclusive` if that holds but fewer than two engines finished. Only a
    pickle of release 0.2.0 or earlier has none.
    """

    agrees: bool
    contestants: tuple[Contestant, ...]
    verdict: Literal["agree", "disagree", "inconclusive"] | None = None

    def __bool__(self) -> bool:
        return self.agrees


@dataclass(frozen=True)
class Asked:
    """One `ask` of a script. If it is undetermined, `missing` would make it entailed."""

    line: int
    guard: str
    answer: Answer
    missing: str | None


@dataclass(frozen=True)
class Transcript(_Result):
    """The answer of `features`, true if all tells and negations can hold together.

    `store` is what was known at the end, or just before the `conflict`.
    """

    status: Status
    asks: tuple[Asked, ...]
    conflict: Culprit | None
    store: Store = field(compare=False)

    @property
    def answers(self) -> list[Answer]:
        """The answer of each ask."""
        return [asked.answer for asked in self.asks]


@dataclass(frozen=True)
class Drawing:
    """The answer of `draw`: `text` in a `format`. A notebook shows SVG and HTML."""

    format: Literal["svg", "dot", "html"]
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text

    def _repr_svg_(self) -> str | None:
        return self.text if self.format == "svg" else None

    def _repr_html_(self) -> str | None:
        if self.format != "html":
            return None
        style = "width: 100%; height: 44em; border: none"
        return f'<iframe style="{style}" srcdoc="{html.escape(self.text)}"></iframe>'


@dataclass(frozen=True)
class Operator:
    """A node that takes scope: its label or variable, and its predicates, joined by `&`."""

    name: str
    predicate: str


@dataclass(frozen=True)
class MatchedNode:
    """The node that a name of a pattern stands for, and its words as positions of characters."""

    name: str
    node: str
    predicate: str
    spans: tuple[tuple[int, int], ...]


@dataclass(frozen=True)
class Match:
    """One node for each name of a pattern, and how many readings meet it with those."""

    matched: tuple[MatchedNode, ...]
    count: int
    minimal: bool | None

    @property
    def nodes(self) -> dict[str, str]:
        """From each name to the handle or variable of its node."""
        return {own.name: own.node for own in self.matched}


@dataclass(frozen=True)
class Matches:
    """The answer of `find`: a sequence of `Match`. `count` is the number of all readings."""

    count: int
    matches: tuple[Match, ...]
    unknown_names: tuple[str, ...]

    def __getitem__(self, position: int) -> Match:
        return self.matches[position]

    def __iter__(self) -> Iterator[Match]:
        return iter(self.matches)

    def __len__(self) -> int:
        return len(self.matches)


@dataclass(frozen=True)
class PairCount:
    """How many readings have `left <+ right`, `left >+ right` and `left _|_ right`."""

    left: str
    right: str
    above: int
    below: int
    disjoint: int


@dataclass(frozen=True)
class PairCounts:
    """The answer of `pairs`. `counts[x, y]` is one pair, and `str` a table of those that vary."""

    count: int
    operators: tuple[Operator, ...]
    pairs: tuple[PairCount, ...]
    _table: str = field(repr=False, compare=False)

    def __getitem__(self, names: tuple[str, str]) -> PairCount:
        for pair in self.pairs:
            if (pair.left, pair.right) == names:
                return pair
            if (pair.right, pair.left) == names:
                return PairCount(pair.right, pair.left, pair.below, pair.above, pair.disjoint)
        raise KeyError(names)

    def __iter__(self) -> Iterator[PairCount]:
        return iter(self.pairs)

    def __str__(self) -> str:
        return self._table


@dataclass(frozen=True)
class Charge:
    """A reading pays `cost` because `left relation right` holds in it."""

    left: str
    relation: str
    right: str
    cost: float
    cause: Literal["surface", "preference", "pair"]
    preference: Culprit | None


@dataclass(frozen=True)
class Ranked:
    """A `Reading` or `SolvedForm` with its cost. If it is `optimal`, no later one is cheaper."""

    form: Any
    cost: float
    optimal: bool
    charges: tuple[Charge, ...]


@dataclass(frozen=True)
class Best:
    """The answer of `best`, which can be used like its tuple of `readings`.

    `stop` names the limit that came before the proof. `unmatched` are the preferences that say
    nothing of this input.
    """

    readings: tuple[Ranked, ...]
    stop: Stop | None
    unmatched: tuple[Culprit, ...]

    @property
    def optimal(self) -> bool:
        """Whether these are known to be the cheapest readings."""
        return self.stop is None

    def __getitem__(self, index: int) -> Ranked:
        return self.readings[index]

    def __iter__(self) -> Iterator[Ranked]:
        return iter(self.readings)

    def __len__(self) -> int:
        return len(self.readings)
