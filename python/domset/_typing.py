"""What the annotations need when they are evaluated, as by `typing.get_type_hints`."""

from __future__ import annotations

import os
import sys
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Protocol

__all__ = ["DelphinMrs", "DelphinProfile", "Unpack"]

if sys.version_info >= (3, 11):
    from typing import Unpack
elif TYPE_CHECKING:
    from typing_extensions import Unpack
else:

    class Unpack:
        """Python 3.10 cannot say that each keyword has a type of its own."""

        def __class_getitem__(cls, keywords: type) -> Any:
            return Any


# PyDelphin is optional and has no types. To a checker its classes are `Any`, and a union with one
# of them would accept anything. So these describe them by their attributes.


class DelphinMrs(Protocol):
    """A PyDelphin `MRS` or `DMRS`."""

    @property
    def top(self) -> Any: ...
    @property
    def predications(self) -> Sequence[Any]: ...
    @property
    def surface(self) -> str | None: ...
    @property
    def identifier(self) -> Any: ...


class DelphinProfile(Protocol):
    """A PyDelphin `itsdb.TestSuite` or `tsdb.Database`."""

    @property
    def path(self) -> os.PathLike[str]: ...
    @property
    def schema(self) -> Mapping[str, Any]: ...
