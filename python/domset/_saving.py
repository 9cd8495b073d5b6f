"""Files that appear only when they are whole, and never take the place of what they lack."""

from __future__ import annotations

import errno
import gzip
import os
import shutil
import tempfile
from collections.abc import Iterable
from contextvars import ContextVar
from pathlib import Path

from ._errors import Error

# While `save` draws its pieces: the files that `read` reads, and whether each has lost a problem.
_INPUTS: ContextVar[dict[Path, bool] | None] = ContextVar("inputs", default=None)


def note_input(path: Path | None, *, has_gap: bool) -> None:
    """Tells the `save` that is under way, if one is, that its pieces come from `path`."""
    inputs = _INPUTS.get()
    if inputs is not None and path is not None:
        inputs[path] = inputs.get(path, False) or has_gap


def is_among(path: str | os.PathLike[str], inputs: Iterable[object]) -> bool:
    """Whether the file is one of the paths among `inputs`, under any name, or lies in one."""
    file = Path(os.path.realpath(path))
    paths = (Path(own) for own in inputs if isinstance(own, os.PathLike))
    return file.is_file() and any(
        own.exists() and (own.samefile(file) or own.samefile(file.parent)) for own in paths
    )


def save(path: str | os.PathLike[str], pieces: Iterable[bytes]) -> None:
    """Writes a file that appears only when it is whole, compressed if its name ends in `.gz`."""
    if is_stream(Path(path)):  # A pipe must not be replaced.
        with Path(path).open("wb") as pipe:
            pipe.writelines(pieces)
        return
    target, mode = Path(os.path.realpath(path)), _mode(Path(path))
    draft = existing(target.parent) / f".domset-{os.urandom(6).hex()}"
    # Signals are the program's own affair, and one may end it at any time. So the slow part goes
    # to a file without a name, which cannot be left behind.
    with tempfile.TemporaryFile(dir=target.parent) as nameless:
        inputs: dict[Path, bool] = {}
        outer = _INPUTS.set(inputs)
        try:
            if target.suffix == ".gz":
                with gzip.GzipFile("", "wb", fileobj=nameless) as packed:
                    packed.writelines(pieces)
            else:
                nameless.writelines(pieces)
        finally:
            _INPUTS.reset(outer)
        if any(inputs.values()) and is_among(target, inputs):
            why = "since it is an input and the output is not whole"
            raise Error(f"{os.fspath(path)} is left as it was, {why}")
        nameless.seek(0)
        try:
            with draft.open("xb") as file:
                if mode is not None:
                    draft.chmod(mode)
                shutil.copyfileobj(nameless, file)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def _mode(path: Path) -> int | None:
    """The permissions of the file that is to be replaced, if there is one. It must be writable."""
    try:
        mode = path.stat().st_mode
    except FileNotFoundError:
        return None
    if not (mode & 0o222 and os.access(path, os.W_OK)):  # Root has access to any file.
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), os.fspath(path))
    return mode


def is_stream(path: Path) -> bool:
    """Whether it is a pipe or a device."""
    return path.exists() and not path.is_file() and not path.is_dir()


def existing(file: str | os.PathLike[str]) -> Path:
    """The path, which must exist."""
    path = Path(file)
    if not path.exists():
        raise FileNotFoundError(errno.ENOENT, os.strerror(errno.ENOENT), os.fspath(file))
    return path
