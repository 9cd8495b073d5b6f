"""Counts and ranks the readings in a folder of profiles, on a Dask cluster.

    pip install "dask[distributed]"
    python dask_profiles.py PROFILES counts.csv best.csv [--scheduler tcp://HOST:PORT]

counts.csv is the table of `domset count --csv PROFILES/*`, and best.csv has the cheapest reading of
each item. Only paths and rows travel, so workers must see PROFILES under the same absolute path.
The exit status is 2 if a worker does not see a profile, or if nothing at all could be read.
"""

import argparse
import sys
import warnings
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from pathlib import Path

from distributed import Client, LocalCluster

import domset

Row = dict[str, str]

COUNTS = ["problem", "id", "sentence", "status", "count", "complete", "reason", "warnings", "file"]
BEST = ["problem", "id", "sentence", "cost", "optimal", "reading", "file"]


def counted(item: domset.Item, timeout: float) -> Row:
    try:
        count = domset.count(item, timeout=timeout)
    except domset.LimitError as error:
        if (so_far := error.outcome) is None:
            raise
        reason = f"limit reached: {so_far.stop}"
        return {"status": so_far.status, "count": f"at least {so_far.count}", "reason": reason}
    why_not = None if count else domset.check(item, timeout=timeout).reason
    return {
        "status": "satisfiable" if count else "unsatisfiable",
        "count": str(count),
        "complete": "true",
        "reason": why_not.message if why_not else "",
    }


def ranked(item: domset.Item, timeout: float) -> Row:
    try:
        best = domset.best(item, timeout=timeout)
    except domset.LimitError:
        return {"optimal": "false"}
    for first in best:
        optimal = str(best.optimal).lower()
        return {"cost": f"{first.cost:g}", "optimal": optimal, "reading": str(first.form)}
    return {}


def failed(error: Exception) -> Row:
    status = "unknown" if isinstance(error, domset.LimitError) else "error"
    return {"status": status, "reason": getattr(error, "message", str(error))}


def unread(error: domset.Error) -> Row:
    return {"id": error.id or "", "sentence": error.sentence or ""} | failed(error)


def answered(item: domset.Item, timeout: float) -> Row:
    codes = " ".join(sorted({flaw.code for flaw in item.warnings}))
    row = {"id": item.id or "", "sentence": item.sentence or "", "warnings": codes}
    try:
        return row | counted(item, timeout) | ranked(item, timeout)
    except domset.Error as error:
        return row | failed(error)


def rows_of(profile: str, name: str, timeout: float) -> list[Row]:
    """Runs in a worker. Whatever goes wrong with an item or a profile becomes a row."""
    warnings.simplefilter("ignore", domset.DomsetWarning)  # The rows have them.
    rows: list[Row] = []
    try:
        for item in domset.read(profile, on_error=lambda error: rows.append(unread(error))):
            rows.append(answered(item, timeout))
    except (FileNotFoundError, PermissionError) as error:
        rows.append(failed(error) | {"unseen": "true"})
    except (domset.Error, OSError) as error:
        rows.append(failed(error))
    return [{"complete": "false", "file": name} | row for row in rows]


def as_text(cell: str) -> str:
    """A spreadsheet would run a cell that starts like a formula."""
    is_formula = cell.startswith(("\t", "\r")) or cell.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{cell}" if is_formula else cell


def quoted(cell: str) -> str:
    """As the command quotes. `csv.writer` leaves a carriage return bare if rows end without one."""
    return '"' + cell.replace('"', '""') + '"' if set(cell) & set(',;"\t\n\r') else cell


def write(path: Path, columns: list[str], rows: Iterable[Row]) -> None:
    with path.open("w", encoding="utf-8", errors="replace", newline="") as file:
        file.write(",".join(columns) + "\n")
        for row in rows:
            file.write(",".join(quoted(as_text(row.get(column, ""))) for column in columns) + "\n")


def numbered(profiles: list[list[Row]]) -> Iterator[Row]:
    rows = (row for profile in profiles for row in profile)
    return (row | {"problem": str(number)} for number, row in enumerate(rows, start=1))


def local_cluster(workers: int | None) -> LocalCluster:
    """A process for each worker, which only this machine can reach."""
    return LocalCluster(
        n_workers=workers, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    )


def exit_status(rows: list[Row]) -> int:
    """A broken item is a row like any other, but a run that never saw its input has failed."""
    errors = [row for row in rows if row["status"] == "error"]
    unseen = [row for row in errors if "unseen" in row]
    if not rows:
        print("the profiles hold no item", file=sys.stderr)
    for first in (unseen or errors)[:1]:
        count = f"{len(errors)} of {len(rows)} rows are errors"
        print(f"{count}, as in {first['file']}: {first['reason']}", file=sys.stderr)
    return 2 if unseen or len(errors) == len(rows) else 0


def main() -> int:
    parser = argparse.ArgumentParser(description="Counts and ranks a folder of profiles.")
    for name in ["profiles", "counts", "best"]:
        parser.add_argument(name, type=Path)
    parser.add_argument("--scheduler", help="its address; by default a cluster on this machine")
    parser.add_argument("--workers", type=int, help="of that local cluster; by default one a core")
    parser.add_argument("--timeout", type=float, default=10, help="in seconds, for each item")
    arguments = parser.parse_args()

    names = sorted(str(path) for path in arguments.profiles.glob("*") if path.is_dir())
    if not names:
        parser.error(f"{arguments.profiles} is no folder with profiles in it")
    # A worker has a current folder of its own.
    profiles = [str(Path(name).absolute()) for name in names]
    with ExitStack() as stack:
        cluster = arguments.scheduler or stack.enter_context(local_cluster(arguments.workers))
        client = stack.enter_context(Client(cluster))
        rows = client.gather(client.map(rows_of, profiles, names, timeout=arguments.timeout))
    write(arguments.counts, COUNTS, numbered(rows))
    write(arguments.best, BEST, numbered(rows))
    return exit_status(list(numbered(rows)))


if __name__ == "__main__":
    sys.exit(main())
