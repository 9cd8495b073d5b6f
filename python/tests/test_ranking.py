"""`pairs`, `best` and `ranked`."""

import pickle

import pytest
from samples import FOURTEEN, ROOT, YOGI

import domset

HERON = ROOT / "examples" / "heron.mrs"
PREFER = ROOT / "examples" / "heron.prefer"


def test_pairs_count_what_where_leaves() -> None:
    counts = domset.pairs(HERON, where="_every_q <+ _a_q")
    assert counts.count == 3
    assert counts.operators == domset.operators(HERON)
    assert [own.predicate for own in counts.operators] == ["proper_q", "_every_q", "_a_q"]
    assert [(own.above, own.below, own.disjoint) for own in counts] == [
        (1, 2, 0),
        (2, 1, 0),
        (3, 0, 0),
    ]
    assert counts["h14", "h10"].below == 3
    assert len(str(counts).splitlines()) == 3


@pytest.mark.filterwarnings("ignore::domset.DomsetWarning")
def test_best_follows_a_file_of_preferences_and_says_why() -> None:
    found = domset.best(HERON, 3, prefer=PREFER, explain=True)
    assert found.optimal
    assert [own.cost for own in found] == [1, 2.5, 3.5]
    assert [own.cause for own in found[2].charges] == ["surface", "preference"]
    assert found[2].charges[1].preference == domset.Culprit(2, "_a_q <+ _every_q")
    assert [own.line for own in domset.best(YOGI, prefer=PREFER).unmatched] == [2, 3]


def test_a_model_of_ones_own_ranks_the_readings() -> None:
    costs = {("h4", "<+", "h10"): 0.1, ("h4", "<+", "h14"): 0.2, ("h10", ">+", "h14"): 1}
    ranking = domset.ranked(HERON, surface_weight=0, costs=costs)
    assert [own.cost for own in ranking] == [0, 0.2, 0.3, 1, 1.1, 1.3]
    assert ranking.outcome.complete


def test_at_a_limit_best_gives_what_it_has_and_ranked_then_raises() -> None:
    found = domset.best(FOURTEEN, max_memory=80_000)
    assert (len(found), found.optimal, found.stop) == (1, False, "max_memory")
    ranking = domset.ranked(FOURTEEN, max_memory=80_000)
    assert not next(ranking).optimal
    with pytest.raises(domset.LimitError):
        list(ranking)
    with pytest.raises(domset.TimeLimitError):
        domset.best(FOURTEEN, timeout=0)


def test_bad_costs_are_errors() -> None:
    with pytest.raises(domset.ParseError, match="decimal point"):
        domset.best(HERON, prefer="2,5 : h4 <+ h10")
    with pytest.raises(domset.Error, match="negative"):
        domset.best(HERON, surface_weight=-1)
    with pytest.raises(domset.Error, match="h99"):
        domset.best(HERON, costs={("h4", "<+", "h99"): 1})


def test_the_answers_can_be_pickled() -> None:
    found = domset.best(HERON, 2, prefer=PREFER, explain=True)
    again = pickle.loads(pickle.dumps(found))
    assert [(str(own.form), own.cost, own.charges) for own in again] == [
        (str(own.form), own.cost, own.charges) for own in found
    ]
    assert pickle.loads(pickle.dumps(domset.pairs(HERON))) == domset.pairs(HERON)
