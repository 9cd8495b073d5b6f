"""Every question on every kind of input, through the command and through Python: one answer."""

import json
import subprocess
import sys
import warnings
from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path
from typing import Any

import pytest
from samples import CLASH, ELLIPSIS, ENDLESS, INPUTS, NEGATION, ROOT, WINE, YOGI

import domset
from domset import Relation

KIM = """[ TOP: h0 RELS: < [ proper_q LBL: h4 ARG0: x3 RSTR: h5 BODY: h6 ]
[ named LBL: h7 ARG0: x3 CARG: "Kim" ] [ _bark_v_1 LBL: h1 ARG0: e2 ARG1: x3 ] >
HCONS: < h0 qeq h1 h5 qeq h7 > ]"""

# Each with its extension, two of its nodes, and a label that holds of it.
KINDS = {
    "graph": ("dom", YOGI, "all", "some", "verb : has"),
    "no graph": ("dom", "x : f(y, z); x <+ u; u != y", "y", "u", "u : a"),
    "clash": ("dom", CLASH, "x", "u", "u : a"),
    "parallelism": ("dom", ELLIPSIS, "linguist", "chemist", "linguist : a"),
    "net": ("mrs", NEGATION, "neg", "_every_q", "h11 : a"),
    "name": ("mrs", KIM, "h4", "h1", "h4 : proper_q(h5, h6)"),
    "no net": ("mrs", (INPUTS / "not-a-net.mrs").read_text(), "h0", "h1", "h1 : a"),
    "flawed": ("mrs", (INPUTS / "top-missing.mrs").read_text(), "x10", "x20", "h11 : a"),
    "no reading": ("mrs", (INPUTS / "too-few-holes.mrs").read_text(), "h0", "h1", "h1 : a"),
    "features": ("ft", WINE, "x", "y", "x : a"),
    "features that clash": ("ft", "x.f : a\nx.f : b", "x", "y", "x : a"),
}

# Flags, and the keywords that say the same. X and Y are the two nodes.
OPTIONS = {
    "": {},
    "--where X<+Y": {"where": "X<+Y"},
    "--engine sets": {"engine": "sets"},
    "--engine literal": {"engine": "literal"},
    "--no-contraction": {"contraction": False},
    "--no-rules-o": {"optional_rules": False},
    "--explicit --limit 3": {"explicit": True, "limit": 3},
    "--reduce": {"reduce": True},
}
KEYWORDS = {"--no-contraction": "contraction", "--no-rules-o": "optional_rules"}
CLASSES = ["normal", "weakly_normal", "compact", "hypernormally_connected", "leaf_labelled", "net"]

Json = dict[str, Any]


def listed(forms: list[Any]) -> Json:
    return {"terms": [str(form) for form in forms]}


def solve(x: Path, **options: Any) -> Json:
    forms = domset.solve(x, **options)
    terms, outcome = listed(list(forms)), forms.outcome
    return terms | {"status": outcome.status, "engine": outcome.engine, "minimal": outcome.minimal}


def nth(x: Path, **options: Any) -> Json:
    try:
        return listed([domset.nth(x, 2, **options)])
    except IndexError:
        return listed([])


def best(x: Path, **options: Any) -> Json:
    found = domset.best(x, 2, **options)
    return listed([own.form for own in found]) | {"costs": [own.cost for own in found]}


def pairs(x: Path, **options: Any) -> Json:
    counts = domset.pairs(x, **options)
    rows = [
        [
            own.left,
            own.right,
            {"<+": str(own.above), ">+": str(own.below), "_|_": str(own.disjoint)},
        ]
        for own in counts
    ]
    return {"count": str(counts.count), "pairs": rows}


def find(x: Path, **options: Any) -> Json:
    found = domset.find(x, "*<+[*]", **options)
    each = [(own.nodes, str(own.count)) for own in found]
    return {"count": str(found.count), "matches": len(found), "found": each}


def evidence(answer: Any) -> Json:
    """What `check` and `entails` have in common."""
    found = {"status": answer.status, "complete": answer.complete}
    if answer.reading is not None:
        return found | {"term": answer.reading.formula, "plugging": answer.reading.plugging}
    if answer.model is None:
        return found | {"model": None}
    nodes = [{"label": own.label, "children": list(own.children)} for own in answer.model.nodes]
    return found | {"model": {"nodes": nodes, "assignment": answer.model.assignment}}


def check(x: Path, **options: Any) -> Json:
    answer = domset.check(x, **options)
    conflict = [{"line": own.line, "text": own.text} for own in answer.conflict]
    reason = answer.reason and answer.reason.message
    return evidence(answer) | {"conflict": conflict or None, "reason": reason}


def close(x: Path, **options: Any) -> Json:
    closure = domset.close(x, **options)
    return {"status": closure.status, "engine": closure.engine, "closure": closure.relations}


def entails(x: Path, conclusion: Path, **options: Any) -> Json:
    answer = domset.entails(x, conclusion, **options)
    violated = answer.violated and {"line": answer.violated.line, "text": answer.violated.text}
    return evidence(answer) | {"violated": violated, "engine": answer.engine}


def classify(x: Path, **options: Any) -> Json:
    classes = domset.classify(x, **options)
    return {name: getattr(classes, name) for name in [*CLASSES, "reasons"]}


def compare(x: Path, **options: Any) -> Json:
    comparison = domset.compare(x, **options)
    counts = [
        None if run.outcome is None else str(run.outcome.count) for run in comparison.contestants
    ]
    return {"agree": comparison.agrees, "counts": counts}


def features(x: Path, **options: Any) -> Json:
    transcript = domset.features(x, **options)
    return {"status": transcript.status, "answers": transcript.answers}


def draw(x: Path, **options: Any) -> Json:
    return {"shapes": domset.draw(x, format="dot", **options).text.count("->")}


# The arguments of the command, and what Python makes of the same question. A last word in
# capitals is the kind of the conclusion.
QUESTIONS: dict[str, Callable[..., Json]] = {
    "solve": solve,
    "solve --nth 2": nth,
    "solve --sample 3 --seed 5": lambda x, **options: listed(domset.sample(x, 3, 5, **options)),
    "solve --best 2": best,
    "count": lambda x, **options: {"count": str(domset.count(x, **options))},
    "count --pairs": pairs,
    "find *<+[*]": find,
    "check": check,
    "close": close,
    "close --approximate": lambda x, **options: close(x, approximate=True, **options),
    "entails RELATION": entails,
    "entails LABEL": entails,
    "entails MRS": entails,
    "entails FEATURES": entails,
    "classify": classify,
    "compare": compare,
    "features": features,
    "draw -o out.dot": draw,
    "draw -o out.dot --search": lambda x, **options: draw(x, search=True, **options),
    "convert --to domcon-oz": lambda x: {"text": domset.convert(x, "domcon-oz")},
}

# Python's `convert` takes no options of the solver, and `--pairs` with a limit is a usage error.
CASES = [
    (question, kind, flags)
    for question, kind, flags in product(QUESTIONS, KINDS, OPTIONS)
    if not (question.startswith("convert") and flags)
    if not ("--pairs" in question and "--limit" in flags)
]


# Starting Python for each of the cases would take minutes, and in this process the command would
# take over Ctrl-C. So one child runs it for each line of arguments, and prints to files.
RUNNER = """
import json, os, sys
from domset._native import run_command
done = os.dup(1)
for line in sys.stdin:
    folder, *arguments = json.loads(line)
    os.chdir(folder)
    with open("stdout", "w") as out, open("stderr", "w") as err:
        os.dup2(out.fileno(), 1), os.dup2(err.fileno(), 2)
        run_command(["domset", "--json", *arguments])
    os.write(done, b"\\n")
"""


@pytest.fixture(scope="module")
def runner() -> Iterator[Any]:
    pipe = subprocess.PIPE
    with subprocess.Popen(
        [sys.executable, "-c", RUNNER], stdin=pipe, stdout=pipe, text=True
    ) as own:
        yield own


def command(runner: Any, folder: Path, *arguments: str) -> tuple[Json, set[str]]:
    """The result line with what its forms add, and the keywords of the flags without effect."""
    print(json.dumps([str(folder), *arguments]), file=runner.stdin, flush=True)
    assert runner.stdout.readline()
    out, err = ((folder / name).read_text(encoding="utf-8") for name in ("stdout", "stderr"))
    *lines, result = map(json.loads, out.splitlines())
    forms = [line for line in lines if line["type"] != "match"]
    result["found"] = [(line["nodes"], line["count"]) for line in lines if line["type"] == "match"]
    result["terms"] = [form["term"] for form in forms]
    result["costs"] = [form.get("cost") for form in forms]
    result["counts"] = [run.get("count") for run in result.get("engines", [])]
    signs = result.get("relations", [])
    result["closure"] = {(x, y): Relation("{" + ",".join(own) + "}") for x, y, own in signs}
    if (folder / "out.dot").exists():
        result["shapes"] = (folder / "out.dot").read_text(encoding="utf-8").count("->")
    idle = [line.split()[2] for line in err.splitlines() if " has no effect " in line]
    return result, {KEYWORDS.get(flag, flag[2:]) for flag in idle}


@pytest.mark.parametrize(("question", "kind", "flags"), CASES)
def test_the_command_and_python_agree(
    question: str, kind: str, flags: str, runner: Any, tmp_path: Path
) -> None:
    extension, text, x, y, label = KINDS[kind]
    conclusions = {
        "RELATION": f"{x} <+ {y}",
        "LABEL": label,
        "MRS": KIM.replace("Kim", "Sandy"),
        "FEATURES": WINE,
    }
    files, words = [tmp_path / f"a.{extension}"], question.split()
    files[0].write_text(text, encoding="utf-8")
    if words[-1] in conclusions:
        files.append(tmp_path / "b")
        files[1].write_text(conclusions[words.pop()], encoding="utf-8")
    words += flags.replace("X<+Y", f"{x}<+{y}").split()
    options = {key: f"{x}<+{y}" if key == "where" else own for key, own in OPTIONS[flags].items()}

    result, idle = command(runner, tmp_path, *words, *map(str, files))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            answer = QUESTIONS[question](*files, **options)
        except domset.UnsupportedError as error:
            answer = {"status": "error", "refusal": cause(error.message)}
    if result["status"] == "error":
        assert answer == {"status": "error", "refusal": cause(result["error"]["message"])}
    else:
        assert answer == {key: result.get(key) for key in answer}
    messages = [str(own.message) for own in caught]
    # Python leaves it at the refusal where `features` gets a `where`.
    assert idle - {"where"} == {own.split("=")[0] for own in messages if "= has no effect" in own}


def cause(refusal: str) -> str:
    """A refusal without what each front end has its own words for: names of options, and advice."""
    if " does not take " in refusal:
        return refusal.split("`", 2)[2].split(";")[0]
    return refusal.replace("--", "").replace("= ", " ")


@pytest.mark.parametrize("notation", ["tptp", "smt-lib"])
@pytest.mark.parametrize("rules", ["default", "erg"])
def test_both_give_a_prover_the_same_argument(notation: str, rules: str) -> None:
    path = ROOT / "examples" / "waders.mrs"
    arguments = [sys.executable, "-m", "domset", "infer", "--to", notation, "--rules", rules, path]
    printed = subprocess.run(arguments, capture_output=True, text=True, check=True).stdout
    *premises, conclusion = domset.read(path)
    assert domset.write_argument(premises, conclusion, notation, rules=rules) == printed


def test_a_second_mrs_is_no_conclusion() -> None:
    with pytest.raises(domset.UnsupportedError, match="must be a tree description, not an MRS"):
        domset.entails(KIM, KIM.replace("Kim", "Sandy"))


def test_a_drawing_that_was_cut_short_says_so() -> None:
    with pytest.warns(UserWarning, match="not whole: the time limit"):
        domset.draw(ENDLESS, format="html", explicit=True, timeout=0)


def test_compare_names_settings_by_their_keywords() -> None:
    refusals = [run.refusal for run in domset.compare(YOGI, explicit=True).contestants]
    assert any("explicit= needs a search" in refusal for refusal in refusals if refusal)


def test_contraction_has_no_effect_on_an_mrs() -> None:
    with pytest.warns(UserWarning, match="contraction= has no effect on an MRS") as caught:
        assert domset.count(NEGATION, contraction=False) == 6
    assert [own.filename for own in caught] == [__file__]
