"""What Python adds to each form: a `for` loop over `solve` beside `count`, which stays in Rust.

`sets` counts by passing every form. `chart` passes none, so its overhead includes finding them.
This measures the installed package, and prints a Markdown table.
"""

import time
from collections.abc import Callable
from math import comb, factorial
from typing import Literal

import domset

Engine = Literal["chart", "sets"]


def chain(length: int) -> str:
    """A chain of upper fragments, whose solved forms the Catalan numbers count."""
    lower = [f"y{i} : a{i}" for i in range(length + 1)]
    upper = [f"x{i} : f{i}(l{i}, r{i}); l{i} <* y{i}; r{i} <* y{i + 1}" for i in range(length)]
    return "\n".join(["@no-overlap", *lower, *upper])


def quantifiers(number: int) -> str:
    """An MRS whose quantifiers may come in any order."""
    each = range(1, number + 1)
    phrases = "".join(
        f"[ _a_q LBL: h{i}1 ARG0: x{i} RSTR: h{i}2 BODY: h{i}3 ] [ _n LBL: h{i}4 ARG0: x{i} ] "
        for i in each
    )
    verb = "[ _v LBL: h1 " + "".join(f"ARG{i}: x{i} " for i in each) + "]"
    qeqs = "".join(f"h{i}2 qeq h{i}4 " for i in each)
    return f"[ TOP: h0 RELS: < {phrases}{verb} > HCONS: < h0 qeq h1 {qeqs}> ]"


def best(run: Callable[[], object]) -> float:
    """The shortest of five runs, in seconds of processor time."""
    runs = []
    for _ in range(5):
        start = time.process_time()
        run()
        runs.append(time.process_time() - start)
    return min(runs)


def times(text: str, engine: Engine, forms: int) -> tuple[float, float]:
    """How long iterating and counting take."""

    def iterate() -> None:
        search = domset.solve(text, engine=engine)
        for _ in search:
            pass
        assert search.outcome.count == forms

    def count() -> None:
        assert domset.count(text, engine=engine) == forms

    return best(iterate), best(count)


def main() -> None:
    cases: list[tuple[str, str, Engine, int]] = [
        ("a chain of length 13", chain(13), "chart", comb(26, 13) // 14),
        ("a chain of length 12", chain(12), "sets", comb(24, 12) // 13),
        (
            "a chain of length 10, and not a graph",
            chain(10) + "; y0 _|_ y1",
            "sets",
            comb(20, 10) // 11,
        ),
        ("an MRS with 9 quantifiers", quantifiers(9), "chart", factorial(9)),
    ]
    print("| problem | engine | forms | a form iterated | a form counted | overhead |")
    print("|" + " --- |" * 6)
    for name, text, engine, forms in cases:
        loop, count = times(text, engine, forms)
        cells = [f"{1e6 * total / forms:.2f} µs" for total in (loop, count, loop - count)]
        print(f"| {name} | `{engine}` | {forms:,} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
