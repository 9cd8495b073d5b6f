"""Counts the readings of a corpus on all cores: python process_pool.py CORPUS"""

import sys
from multiprocessing import Pool

import domset


def scope(item: domset.Item) -> tuple[int | None, domset.Check]:
    """Runs in a worker. The item arrives as a pickle, and the answers return as one."""
    try:
        count = domset.count(item, timeout=1)
    except domset.LimitError:
        count = None
    return count, domset.check(item)


def main(path: str) -> None:
    items = domset.read(path, on_error=lambda error: print(error, file=sys.stderr))
    with Pool() as pool:
        for count, check in pool.imap(scope, items, chunksize=64):
            print("?" if count is None else count, check.reading or check.reason or "", sep="\t")


if __name__ == "__main__":
    main(sys.argv[1])
