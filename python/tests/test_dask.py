"""The example for Dask, on a cluster on the loopback interface."""

import csv
import io
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from samples import INPUTS, NEGATION, ROOT

import domset

EXAMPLE = ROOT / "python" / "examples" / "dask_profiles.py"
RELATIONS = """item:
  i-id :integer :key
  i-input :string

parse:
  parse-id :integer :key
  i-id :integer :key

result:
  parse-id :integer :key
  mrs :string
"""


def entangled(size: int) -> str:
    """Each verb joins some quantifiers, and so nothing makes the count of these readings easy."""
    rels, hcons = ["[ _v_v LBL: h1 ARG0: e2 ]"], ["h0 qeq h1"]
    for i in range(1, size + 1):
        others = sorted({j for j in (i + 7, 2 * i + 3, 3 * i + 11) if j <= size})
        uses = " ".join(f"ARG{k}: x{j}0" for k, j in enumerate(others, start=1))
        rels.append(f"[ _a_q LBL: h{i}1 ARG0: x{i}0 RSTR: h{i}2 BODY: h{i}3 ]")
        rels.append(f"[ _n_n LBL: h{i}4 ARG0: x{i}0 {uses} ] [ _of_p LBL: h1 ARG1: x{i}0 ]")
        hcons.append(f"h{i}2 qeq h{i}4")
    return f"[ TOP: h0 RELS: < {' '.join(rels)} > HCONS: < {' '.join(hcons)} > ]"


def write_profile(folder: Path, items: dict[str, str]) -> None:
    folder.mkdir(parents=True)
    (folder / "relations").write_text(RELATIONS)
    rows = list(enumerate(items.items(), start=1))
    (folder / "item").write_text("".join(f"{i}@{sentence}\n" for i, (sentence, _) in rows))
    (folder / "parse").write_text("".join(f"{i}@{i}\n" for i, _ in rows))
    (folder / "result").write_text("".join(f"{i}@{mrs.strip()}\n" for i, (_, mrs) in rows))


def table(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(text)))


def test_the_table_is_that_of_the_command(tmp_path: Path) -> None:
    pytest.importorskip("distributed")
    profiles, counts, best = tmp_path / "profiles", tmp_path / "counts.csv", tmp_path / "best.csv"
    flawed, cycle = [(INPUTS / f"{name}.mrs").read_text() for name in ("body-missing", "qeq-cycle")]
    write_profile(profiles / "a", {'=1+1, "he" said': NEGATION, "Broken.": "[ TOP: ?", "É": flawed})
    write_profile(profiles / "b", {"Slow.": entangled(90), "None.": cycle})
    (profiles / "c").mkdir()

    example = str(EXAMPLE)
    paths = map(str, [profiles, counts, best])
    subprocess.run([sys.executable, example, *paths, "--timeout=1", "--workers=2"], check=True)
    count = [sys.executable, "-m", "domset", "count", "--csv", "--timeout=1"]
    printed = subprocess.run(
        [*count, *sorted(profiles.iterdir())], capture_output=True, check=False
    )

    rows = table(counts.read_text(encoding="utf-8"))
    assert rows == table(printed.stdout.decode())
    assert [(row["status"], row["complete"]) for row in rows] == [
        ("satisfiable", "true"),
        ("error", "false"),
        ("satisfiable", "true"),
        ("satisfiable", "false"),
        ("unsatisfiable", "true"),
        ("error", "false"),
    ]
    readings = [row["reading"] for row in table(best.read_text(encoding="utf-8"))]
    assert readings[0] == str(domset.best(NEGATION)[0].form)
    assert [bool(reading) for reading in readings] == [True, False, True, True, False, False]


def test_a_worker_in_another_folder_and_line_ends_in_sentences(tmp_path: Path) -> None:
    distributed = pytest.importorskip("distributed")
    sentences = ["One\rtwo.", "\rOne.", r"One\ntwo.", "One; two.", "One\ttwo."]
    write_profile(tmp_path / "profiles" / "a", dict.fromkeys(sentences, NEGATION))
    example = [sys.executable, str(EXAMPLE), "profiles", "counts.csv", "best.csv"]
    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "protocol": "tcp"}
    with distributed.LocalCluster(n_workers=1, processes=False, **loopback) as cluster:
        scheduler = f"--scheduler={cluster.scheduler_address}"
        subprocess.run([*example, scheduler], cwd=tmp_path, check=True)
    count = [sys.executable, "-m", "domset", "count", "--csv", str(Path("profiles", "a"))]
    printed = subprocess.run(count, cwd=tmp_path, capture_output=True, check=False).stdout
    assert (tmp_path / "counts.csv").read_bytes() == printed
    for name in "counts.csv", "best.csv":
        with (tmp_path / name).open(encoding="utf-8", newline="") as file:
            assert [row["problem"] for row in csv.DictReader(file)] == list("12345")


def test_a_run_that_never_saw_its_input_fails(tmp_path: Path) -> None:
    pytest.importorskip("distributed")
    example = runpy.run_path(str(EXAMPLE))
    write_profile(tmp_path / "a", {"Fine.": NEGATION, "Broken.": "[ TOP: ?"})
    seen, unseen = (example["rows_of"](str(tmp_path / name), name, 1) for name in "ab")
    runs = [seen, seen + unseen, seen[1:], []]
    assert [example["exit_status"](rows) for rows in runs] == [0, 2, 2, 2]
