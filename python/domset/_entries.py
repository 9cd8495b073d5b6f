"""An entry of a compiled grammar, and its parts."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from . import _native
from ._results import Drawing


@dataclass(frozen=True)
class Variable:
    """A value that nothing has bound. Within one entry, equal variables are one."""

    id: int


@dataclass(frozen=True)
class OneOf:
    """`@{a, b}`: a variable that will be one of these atoms."""

    id: int
    atoms: tuple[str, ...]


class Structure(dict[str, Any]):
    """A feature structure, or a frame with its atomic `types`. Each feature has a `Value`.

    What is shared within an entry is one object, so a structure may contain itself.
    """

    types: tuple[str, ...] | None = None

    def __repr__(self) -> str:
        return " & ".join(self.types or ()) + super().__repr__()


Value = str | Variable | OneOf | Structure


@dataclass(frozen=True, eq=False)
class Node:
    """A node of a tree. Its `kind` is its mark, or `std`; its `name` is the property `name`."""

    kind: str
    name: str | None
    features: Structure
    children: list[Node] = field(default_factory=list, repr=False)


class Statement(NamedTuple):
    """What a dimension collected. The `kind` tells what the `values` are.

    literal: label, predicate, arguments. dominance, reaches: two ends. frame: a frame.
    relation: name, arguments. field: name, value, then each argument's name and value.
    filter: feature, value. equation: node, feature, value. coanchor: node, word, category.
    """

    kind: str
    values: tuple[Value, ...]


class Entry:
    """A tree with all that its derivation collected, or a lemma, or a word form.

    `trace` has the classes that ran, the `family` last. A notebook draws it.
    """

    def __init__(self, native: _native.Entry) -> None:
        self._native = native
        self.name, self.family, trace = native.outline()
        self.trace = tuple(trace)

    @property
    def root(self) -> Node | None:
        """The root of its tree, if it has nodes."""
        return self.nodes[0] if self.nodes else None

    @property
    def nodes(self) -> tuple[Node, ...]:
        """Its nodes, each before its children."""
        return self._content[0]

    @property
    def interface(self) -> Structure:
        """What `<iface>` and `*=` collected."""
        return self._content[1]

    @property
    def statements(self) -> tuple[Statement, ...]:
        """What `<sem>`, `<frame>`, `<lemma>` or `<morpho>` collected, the latest first."""
        return self._content[2]

    def xml(self) -> str:
        """Its element in the grammar's XML."""
        return self._native.xml()

    def draw(self) -> Drawing:
        """Its tree with all features, as SVG."""
        return Drawing("svg", self._native.svg())

    def _repr_svg_(self) -> str:
        return self._native.svg()

    def __repr__(self) -> str:
        return f"<Entry {self.name}>"

    @cached_property
    def _content(self) -> tuple[tuple[Node, ...], Structure, tuple[Statement, ...]]:
        flat_nodes, interface, statements, flat_structures = self._native.content()
        structures = {number: Structure() for number, _, _ in flat_structures}

        def value(kind: str, number: int, atoms: list[str]) -> Value:
            if kind == "structure":
                return structures[number]
            if kind == "one_of":
                return OneOf(number, tuple(atoms))
            return atoms[0] if kind == "atom" else Variable(number)

        for number, types, features in flat_structures:
            structures[number].types = None if types is None else tuple(types)
            structures[number].update((name, value(*flat)) for name, flat in features)
        nodes: list[Node] = []
        for parent, kind, name, number in flat_nodes:
            nodes.append(Node(kind, name, structures[number]))
            if parent is not None:
                nodes[parent].children.append(nodes[-1])
        rest = (Statement(kind, tuple(value(*flat) for flat in own)) for kind, own in statements)
        return tuple(nodes), structures[interface], tuple(rest)
