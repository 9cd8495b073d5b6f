//! Whether a reason names the place to mend.

use std::collections::{BTreeMap, BTreeSet};

use domset::Solver;
use domset::format::{Content, Reader};
use domset::mrs::{Mrs, Predication, Reason, Variable};
use fastrand::Rng;

use crate::readings::{input, mrs, read};
use crate::support::corpus;

fn reason(mrs: &Mrs) -> Reason {
    Solver::new().reason(mrs).unwrap().unwrap()
}

#[test]
fn an_operator_that_nothing_leads_to_is_named_and_the_top_is_not() {
    let reason = reason(&input("reports/stray-operator"));
    assert!(reason.message.starts_with("nothing leads to h8 (_ahoy_x)"), "{reason}");
    assert_eq!(reason.handles, ["h8"]);
}

#[test]
fn a_noun_phrase_leaves_nothing_for_its_topmost_body() {
    assert_eq!(reason(&input("reports/noun-phrase")).handles, ["h7"]);
    let rels = "[ the LBL: h1 ARG0: x2 RSTR: h3 BODY: h4 ] [ dog LBL: h5 ARG0: x2 ARG1: x6 ]
        [ a LBL: h7 ARG0: x6 RSTR: h8 BODY: h9 ] [ neighbour LBL: h10 ARG0: x6 ]";
    for top in ["h0 qeq h1", ""] {
        let reason = reason(&mrs(rels, &format!("{top} h3 qeq h5 h8 qeq h10")));
        assert!(reason.message.starts_with("nothing is left for h4 (BODY of the) ("), "{reason}");
    }
}

#[test]
fn empty_rels_are_called_that() {
    for mrs in [input("reports/empty-rels"), mrs("", "h0 qeq h1")] {
        assert!(reason(&mrs).message.starts_with("it has no predications"));
    }
}

#[test]
fn a_reason_quotes_the_sentence() {
    let broken = "TOP: h0 RELS: < [ neg<5:8> LBL: h1 ARG1: h2 ] [ _rain_v_1<9:14> LBL: h3 ] >
        HCONS: < h0 qeq h1 > ]";
    let sentence = "Ça a not rains";
    for text in [format!("[ \"{sentence}\" {broken}"), format!("SENT: {sentence}\n[ {broken}")] {
        let item = Reader::from_text(&text).next().unwrap().unwrap();
        let Content::Mrs(mrs) = item.content else { panic!("{text}") };
        let expected = "nothing leads to h3 (_rain_v_1 \"rains\"); \
            h2, ARG1 of neg \"not\" (h1), has no constraint (it has 1 hole for 2 fragments)";
        assert_eq!(reason(&mrs).message, expected);
    }
}

/// One slip in an MRS, by positions among its constraints and predications.
#[derive(Clone, Copy)]
enum Slip {
    DropConstraint(usize),
    DropPredication(usize),
    Relabel(usize, Option<Variable>),
    Redirect(usize, Variable),
}

impl Slip {
    fn apply(self, mrs: &Mrs) -> Mrs {
        let mut builder = Mrs::builder();
        let copies: Vec<_> = mrs.variables().map(|own| builder.variable(mrs.name(own))).collect();
        let (copy, fresh) = (|own: Variable| copies[own.index()], builder.variable("h999"));
        mrs.top().map(|top| builder.top(copy(top)));
        for (position, old) in mrs.predications().enumerate() {
            let label = match self {
                Self::DropPredication(own) if own == position => continue,
                Self::Relabel(own, label) if own == position => label.map_or(fresh, copy),
                _ => copy(old.label()),
            };
            let mut new = builder.predication(old.predicate(), label);
            for (role, value) in old.arguments() {
                new.argument(role, value.variable().map_or(value, |own| copy(own).into()));
            }
        }
        for (position, old) in mrs.hcons().iter().enumerate() {
            let low = match self {
                Self::DropConstraint(own) if own == position => continue,
                Self::Redirect(own, label) if own == position => label,
                _ => old.low,
            };
            builder.hcons(copy(old.high), old.relation, copy(low));
        }
        builder.build()
    }

    /// The handles of what was changed, and those one constraint away from them.
    fn place(self, mrs: &Mrs) -> BTreeSet<&str> {
        let handles = |own: Predication| {
            let arguments = own.arguments().filter_map(|(_, value)| value.variable());
            arguments.chain([own.label()]).filter(|&own| mrs.sort(own) == "h").collect()
        };
        let own: Vec<Variable> = match self {
            Self::DropConstraint(own) | Self::Redirect(own, _) => {
                vec![mrs.hcons()[own].high, mrs.hcons()[own].low]
            }
            Self::DropPredication(own) | Self::Relabel(own, _) => handles(mrs.predication(own)),
        };
        let touching = mrs.hcons().iter().filter(|c| own.contains(&c.high) || own.contains(&c.low));
        let near = touching.flat_map(|c| [c.high, c.low]).chain(own.iter().copied());
        let new = match self {
            Self::Relabel(_, label) => Some(label.map_or("h999", |own| mrs.name(own))),
            _ => None,
        };
        near.map(|own| mrs.name(own)).chain(new).collect()
    }
}

#[test]
#[ignore = "needs the corpus"]
fn nine_reasons_in_ten_name_the_slip_or_its_neighbour() {
    let (random, solver) = (&mut Rng::with_seed(0), Solver::new());
    // For each kind of slip: the reasons, those that name its place, and the handles that they name.
    let mut tallies = BTreeMap::<&str, [usize; 3]>::new();
    for mrs in read(corpus::file("erg-sample.mrs.gz")).into_iter().step_by(12) {
        if mrs.hcons().is_empty() || solver.satisfy(&mrs).unwrap().0.is_none() {
            continue;
        }
        let (quantifiers, others): (Vec<_>, Vec<_>) = (0..mrs.predications().len())
            .partition(|&own| mrs.predication(own).argument("RSTR").is_some());
        let [any, other] = [(); 2].map(|()| random.usize(..mrs.predications().len()));
        let (constraint, label) =
            (random.usize(..mrs.hcons().len()), mrs.predication(other).label());
        let slips = [
            ("drop a qeq", Some(Slip::DropConstraint(constraint))),
            ("drop a predication", random.choice(others).map(Slip::DropPredication)),
            ("drop a quantifier", random.choice(quantifiers).map(Slip::DropPredication)),
            ("a new label", Some(Slip::Relabel(any, None))),
            ("another's label", Some(Slip::Relabel(any, Some(label)))),
            ("another label in a qeq", Some(Slip::Redirect(constraint, label))),
        ];
        for (kind, slip) in slips {
            let Some(slip) = slip else { continue };
            let Some(reason) = solver.reason(&slip.apply(&mrs)).unwrap() else { continue };
            let words: BTreeSet<_> = reason.message.split(|c: char| !c.is_alphanumeric()).collect();
            let tally = tallies.entry(kind).or_default();
            tally[0] += 1;
            match slip.place(&mrs) {
                place if words.is_disjoint(&place) => println!("{kind} at {place:?}: {reason}"),
                _ => tally[1] += 1,
            }
            tally[2] += reason.handles.len();
        }
    }
    println!("{tallies:?}");
    assert_eq!(tallies.len(), 6);
    for (kind, [reasons, hits, handles]) in tallies {
        assert!(reasons > 50 && 10 * hits >= 9 * reasons, "{kind}: {hits} of {reasons}");
        // Naming every handle would hit the place too.
        assert!(handles < 6 * reasons, "{kind}: {handles} handles in {reasons} reasons");
    }
}
