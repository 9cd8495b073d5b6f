"""`compile`: entries as objects, files, explanations and errors."""

import gzip
import pickle
import warnings
from pathlib import Path
from xml.etree import ElementTree

import pytest
from samples import ROOT

import domset
from domset.metagrammar import MetagrammarError, OneOf, Statement, Structure, Variable

GARDEN = ROOT / "examples" / "garden.mg"
ANY = "type T! type C={a,b,c,p} feature f:T feature g:T feature h:T "
BILLIONS = "class A {<iface>{[]}|<iface>{[]}} class B {" + ";".join(["A[]"] * 40) + "} value B"


def test_entries_are_objects() -> None:
    entry = next(iter(domset.compile(GARDEN, families=["Intransitive"], strict=True)))
    assert (entry.name, entry.trace[-1]) == ("Intransitive_0", "Intransitive")
    assert [(node.features["cat"], node.kind) for node in entry.nodes] == [
        ("s", "std"),
        ("np", "subst"),
        ("vp", "std"),
        ("v", "anchor"),
    ]
    subject, phrase = entry.nodes[0].children
    assert isinstance(subject.features["num"], Variable)
    assert subject.features["num"] == phrase.features["num"]
    assert entry.interface == {"subject": subject.features["index"]}
    assert ElementTree.fromstring(entry.xml()).get("name") == entry.name
    assert "np↓" in entry.draw().text


def test_what_is_shared_is_one_object() -> None:
    body = "?v=[f=?v]; <syn>{node[f=?v, g=?v, h=@{b,a}]}; <sem>{?l:p(c)}"
    (entry,) = domset.compile(ANY + "class A declare ?v ?l {" + body + "} value A")
    assert entry.root is not None
    features = entry.root.features
    assert features["f"] is features["g"] is features["f"]["f"]
    assert isinstance(features["h"], OneOf)
    assert features["h"].atoms == ("a", "b")
    assert [(own.kind, own.values[1:]) for own in entry.statements] == [("literal", ("p", "c"))]


def test_frames_and_lemmas() -> None:
    types = "frame-types={dig,event,tool} frame-constraints={dig -> event with_:tool} "
    grammar = domset.compile(types + "class Dig {<frame>{[dig]}} value Dig")
    (((_, (frame,)),),) = [entry.statements for entry in grammar]
    assert isinstance(frame, Structure)
    assert (frame.types, frame["with_"].types) == (("dig", "event"), ("tool",))
    assert len(ElementTree.fromstring(grammar.text("hierarchy")).findall("*/entry")) == 6
    lemmas = domset.compile('class A {<lemma>{entry<-"dig"; cat<-v; fam<-Transitiv}} value A')
    assert next(iter(lemmas)).statements[0] == Statement("field", ("fam", "Transitiv"))
    (warning,) = lemmas.check_against(domset.compile(GARDEN))
    assert warning.message.endswith("the nearest is `Transitive`")


def test_entries_come_lazily_and_within_limits() -> None:
    assert next(iter(domset.compile(BILLIONS))).family == "B"
    with pytest.raises(domset.LimitError, match=r"`B`.*max_entries="):
        domset.compile(BILLIONS, max_entries=100).count()
    with pytest.raises(domset.TimeLimitError, match="`B`"):
        domset.compile(BILLIONS, timeout=0.05, max_entries=10**15, max_derivations=10**15).count()


def test_files(tmp_path: Path) -> None:
    grammar = domset.compile(GARDEN, threads=2)
    assert grammar.count() == [("Intransitive", 2, 2), ("Transitive", 4, 3), ("Noun", 1, 1)]
    for name in ("g.xml.gz", "g.dom", "g.svg", "g.html"):
        grammar.write(tmp_path / name)
    assert gzip.decompress((tmp_path / "g.xml.gz").read_bytes()).decode() == grammar.text()
    assert sum(domset.count(problem) for problem in domset.read(tmp_path / "g.dom")) == 6
    assert (tmp_path / "g.html").read_text(encoding="utf-8") == grammar.draw().text
    assert ElementTree.parse(tmp_path / "g.svg").getroot().tag.endswith("svg")
    with pytest.raises(domset.LimitError):
        domset.compile(BILLIONS, max_entries=100).write(tmp_path / "cut.xml")
    assert len(list(tmp_path.iterdir())) == 4


def test_an_explanation() -> None:
    found = domset.compile(GARDEN).explain("Transitive")
    assert (found.derivations, found.solver, found.entries) == (4, 1, 3)
    assert found.causes[0].classes == ("WhSubject", "WhObject")
    assert "extracted" in str(found)
    with pytest.raises(KeyError, match="the nearest is `Noun`"):
        domset.compile(GARDEN, families="Nun")


def test_errors_and_warnings() -> None:
    with pytest.raises(MetagrammarError) as caught:
        domset.compile("class A { ; }\nclass B { | }")
    copy = pickle.loads(pickle.dumps(caught.value))
    assert [(own.line, own.column) for own in copy.diagnostics] == [(1, 11), (2, 11)]
    text = ANY + "class A {<iface>{[ff=a]}} value A"
    with warnings.catch_warnings(record=True) as given:
        warnings.simplefilter("always")
        assert [own.code for own in domset.compile(text).warnings] == ["undeclared"]
    assert [own.filename for own in given] == [__file__]
    with pytest.raises(domset.ParseError, match="the nearest is `f`"):
        domset.compile(text, strict=True)
    with pytest.raises(FileNotFoundError):
        domset.compile(Path("nowhere.mg"))
