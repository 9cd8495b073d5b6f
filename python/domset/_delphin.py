"""PyDelphin's objects. An MRS goes by way of JSON. PyDelphin is imported only when it is needed.

Its own JSON codec drops what describes the whole MRS, and links other than character spans, so
these are added here.
"""

from __future__ import annotations

import codecs
import json
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeGuard

from ._typing import DelphinMrs, DelphinProfile


def is_mrs(value: object) -> TypeGuard[DelphinMrs]:
    """Whether `value` is a PyDelphin `MRS` or `DMRS`."""
    return _is_a(value, "mrs", "MRS") or _is_a(value, "dmrs", "DMRS")


def is_profile(value: object) -> TypeGuard[DelphinProfile]:
    """Whether `value` is a PyDelphin `Database`, as a `TestSuite` is."""
    return _is_a(value, "tsdb", "Database")


def _is_a(value: object, module: str, name: str) -> bool:
    loaded = sys.modules.get(f"delphin.{module}")
    return loaded is not None and isinstance(value, getattr(loaded, name))


@contextmanager
def folder_of(profile: Any) -> Iterator[Path]:
    """A folder with what `profile` holds now, in UTF-8: its own, or else a temporary copy."""
    is_changed = getattr(profile, "in_transaction", False)
    if not is_changed and codecs.lookup(profile.encoding).name == "utf-8":
        yield Path(profile.path)
        return
    from delphin import tsdb

    with tempfile.TemporaryDirectory() as folder:
        tsdb.write_schema(folder, profile.schema)
        for name, fields in profile.schema.items():
            if is_changed:
                tsdb.write(folder, name, profile[name][:], fields)
            elif any(Path(profile.path, name + end).is_file() for end in ("", ".gz")):
                with tsdb.open(profile.path, name, encoding=profile.encoding) as lines:
                    Path(folder, name).write_bytes(lines.read().encode())
        yield Path(folder)


def to_json(mrs: object) -> str:
    """A PyDelphin `MRS` or `DMRS` as JSON."""
    if not is_mrs(mrs):
        raise TypeError(f"expected text or a PyDelphin MRS or DMRS, not {type(mrs).__name__}")
    from delphin.codecs import dmrsjson, mrsjson

    document = (mrsjson if _is_a(mrs, "mrs", "MRS") else dmrsjson).to_dict(mrs)
    document.update(surface=mrs.surface, identifier=mrs.identifier)
    for part, fields in _parts(mrs, document):
        fields["link"] = str(part.lnk) if part.lnk else None
    return json.dumps(document)


def from_json(text: str) -> Any:
    """The object that PyDelphin would make of the same MRS in SimpleMRS."""
    from delphin import predicate
    from delphin.codecs import mrsjson
    from delphin.lnk import Lnk

    document = json.loads(text)
    for relation in document["relations"]:
        relation["predicate"] = predicate.normalize(relation["predicate"])
    for variable in document["variables"].values():
        properties = variable.get("properties", {})
        properties.update({name: value.lower() for name, value in properties.items()})
    mrs = mrsjson.from_dict(document)
    for part, fields in _parts(mrs, document):
        if "link" in fields:
            part.lnk = Lnk(fields["link"])
    return mrs


def _parts(mrs: DelphinMrs, document: dict[str, Any]) -> list[tuple[Any, dict[str, Any]]]:
    """Whatever may have a link, with its JSON."""
    members = document["relations" if "relations" in document else "nodes"]
    return [(mrs, document), *zip(mrs.predications, members, strict=True)]
