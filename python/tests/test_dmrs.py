"""A DMRS, in each form, becomes the MRS that PyDelphin makes of it once its nodes have sorts."""

import gzip
import io
import warnings
from contextlib import suppress
from functools import cache
from typing import Any

import penman
import pytest
from delphin import dmrs, mrs
from delphin.codecs import dmrsjson, dmrspenman, dmrx, simpledmrs, simplemrs
from samples import NEGATION, corpus

import domset


@cache
def graphs() -> list[Any]:
    """The DMRSs of a sample of the corpus, as far as PyDelphin can convert them both ways."""
    with gzip.open(corpus("erg-sample.mrs.gz"), "rt", encoding="utf-8") as file:
        texts = list(file)[::100]
    found = []
    for text in texts:
        with suppress(mrs.MRSSyntaxError, KeyError, IndexError), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            graph = dmrs.from_mrs(simplemrs.decode(text))
            mrs.from_dmrs(graph)
            found.append(graph)
    assert len(found) > 0.95 * len(texts)
    return found


def shape(m: Any) -> list[Any]:
    """An MRS with its variables numbered in a fixed order, since their names are arbitrary."""
    numbers: dict[str, int] = {}

    def name(variable: Any) -> Any:
        if variable not in m.variables:
            return variable
        properties = {k.upper(): v.lower() for k, v in m.variables[variable].items()}
        return variable[0], numbers.setdefault(variable, len(numbers)), properties

    hook = [name(m.top), name(m.index)]
    rels = [
        (ep.predicate, ep.cfrom, name(ep.label), [(r, name(ep.args[r])) for r in sorted(ep.args)])
        for ep in m.rels
    ]
    return [hook, rels, sorted((numbers[hc.hi], hc.relation, numbers[hc.lo]) for hc in m.hcons)]


def reread(codec: Any, text: str) -> Any:
    """What PyDelphin reads, with the nodes in the order in which the text defines them."""
    if codec is not dmrspenman:
        return codec.decode(text)
    triples = penman.decode(text).triples
    return codec.from_triples(sorted(triples, key=lambda triple: triple[1] != ":instance"))


def with_sorts(graph: Any) -> Any:
    """The graph with the sorts that domset supplies. Without them PyDelphin drops links."""
    bound = {link.end for link in graph.links if link.role == "RSTR"}
    for node in graph.nodes:
        if node.type is None and not graph.is_quantifier(node.id):
            node.type = "x" if node.id in bound else "u"
    return graph


def test_objects() -> None:
    for graph in graphs():
        assert shape(domset.Mrs(graph).to_delphin()) == shape(mrs.from_dmrs(graph))


@pytest.mark.parametrize("options", [{}, {"indent": True}, {"properties": False, "lnk": False}])
@pytest.mark.parametrize("codec", [simpledmrs, dmrsjson, dmrx, dmrspenman])
def test_files(codec: Any, options: dict[str, bool]) -> None:
    read = list(domset.read(io.StringIO(codec.dumps(graphs(), **{"properties": True, **options}))))
    compared = 0
    for ours, graph in zip(read, graphs(), strict=True):
        assert isinstance(ours, domset.Mrs)
        try:
            again = reread(codec, codec.encode(graph, **options))
            top = again[again.top]
            # PyDelphin may mistake a top without sort and properties for its like; domset does not.
            top.properties = top.properties or ({} if top.type else {"MARK": "+"})
            theirs = mrs.from_dmrs(with_sorts(again))
        except Exception:  # It cannot read all that it writes, such as a slash in a predicate.
            continue
        for properties in theirs.variables.values():
            properties.pop("MARK", None)
        assert shape(ours.to_delphin()) == shape(theirs)
        compared += 1
    assert compared > len(read) / 2


@pytest.mark.filterwarnings("ignore::domset.DomsetWarning")
def test_a_graph_without_sorts_keeps_its_count() -> None:
    for graph in (graph for graph in graphs() if len(graph.nodes) < 25):
        bare = dmrsjson.from_dict(dmrsjson.to_dict(graph))
        for node in bare.nodes:
            node.type = None
        assert domset.count(bare) == domset.count(graph)


def test_a_sentence_without_a_graph_is_an_error_that_has_it() -> None:
    with pytest.raises(domset.ParseError) as caught:
        list(domset.read(io.StringIO('{"id": 7, "sentence": "Oils a.", "dmrs": null}')))
    assert (caught.value.id, caught.value.sentence) == ("7", "Oils a.")


def test_an_object_is_solved_like_any_mrs() -> None:
    graph = dmrs.from_mrs(simplemrs.decode(NEGATION))
    assert domset.count(graph) == domset.count(NEGATION) == 6
    assert domset.convert([graph], "simplemrs") == f"{domset.Mrs(graph)}\n"


def test_an_object_has_the_warnings_of_its_conversion() -> None:
    graph = simpledmrs.decode("dmrs { [top=2] 1 [p e]; 2 [p e]; }")
    assert "ambiguous-top" in [flaw.code for flaw in domset.Mrs(graph).warnings]
