//! Checks the JSON of a proof against the rules as the papers print them. It takes nothing from the
//! library but the problem's literals: a relation is a set of signs, and composition is read off trees.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

use domset::{Literal, Problem};
use serde_json::{Value, json};

/// Bit i of a relation stands for `SIGNS[i]`.
const SIGNS: [&str; 5] = ["=", "<+", ">+", "<<", ">>"];
const EQ: u8 = 1;
const ABOVE: u8 = 2;
const DOM: u8 = 3;
const LEFT: u8 = 8;
const SIDE: u8 = 24;
const ALL: u8 = 31;

/// The relations of x to y, of y to z and of x to z, for all nodes of a tree of depth 2.
static TRIPLES: LazyLock<BTreeSet<[u8; 3]>> = LazyLock::new(|| {
    let paths = ["", "0", "1", "2", "00", "01", "02", "10", "11", "12", "20", "21", "22"];
    let of = |x: &str, y: &str| {
        1 << [x == y, y.starts_with(x), x.starts_with(y), x < y, true]
            .iter()
            .position(|&is| is)
            .unwrap()
    };
    let triples = paths.map(|x| paths.map(|y| paths.map(|z| [of(x, y), of(y, z), of(x, z)])));
    triples.into_iter().flatten().flatten().collect()
});

#[derive(Clone, Debug, PartialEq)]
enum Fact<'a> {
    R(&'a str, u8, &'a str),
    Label(&'a str, &'a str, Vec<&'a str>),
    NotLabel(&'a str, &'a str, Vec<&'a str>),
    False,
}
use Fact::*;

fn fact(step: &Value) -> Option<Fact<'_>> {
    let (key, parts) = ["relation", "label", "not_label"]
        .iter()
        .find_map(|&key| Some((key, step.get(key)?)))
        .unwrap_or(("false", &step["false"]));
    let texts =
        |i: usize| parts[i].as_array()?.iter().map(Value::as_str).collect::<Option<Vec<_>>>();
    let bits = |sign: &&str| {
        SIGNS
            .iter()
            .position(|own| own == sign)
            .map(|i| 1 << i)
            .or((*sign == "_|_").then_some(SIDE))
    };
    Some(match key {
        "relation" => R(
            parts[0].as_str()?,
            texts(1)?.iter().map(bits).sum::<Option<u8>>()?,
            parts[2].as_str()?,
        ),
        "label" => Label(parts[0].as_str()?, parts[1].as_str()?, texts(2)?),
        "not_label" => NotLabel(parts[0].as_str()?, parts[1].as_str()?, texts(2)?),
        _ => (*parts == true).then_some(False)?,
    })
}

/// The literal at `index`, or with `negated` its negation, as a step would have it.
pub fn written(problem: &Problem, index: usize, negated: bool) -> Value {
    let name = |x: &domset::Var| problem.var_name(*x);
    match &problem.literals()[index] {
        Literal::Relate(x, r, y) => {
            let signs =
                SIGNS.iter().filter(|&sign| r.signs(true).any(|own| own == *sign) != negated);
            json!({"relation": [name(x), Vec::from_iter(signs), name(y)]})
        }
        Literal::Label(x, f, below) => {
            json!({["label", "not_label"][usize::from(negated)]: [name(x), problem.symbol_name(*f), Vec::from_iter(below.iter().map(name))]})
        }
        _ => json!({"false": !negated}),
    }
}

/// Whether `rule` leads from exactly these premises to `conclusion`.
#[rustfmt::skip]
fn follows(rule: &str, premises: &[Fact<'_>], conclusion: &Fact<'_>) -> bool {
    let &R(x, r, y) = conclusion else { return false };
    let off = |children: &[&str], rest: &[Fact<'_>]| rest == Vec::from_iter(children.iter().map(|c| R(c, ALL - DOM, y)));
    match (rule, premises) {
        ("Inter", &[R(a, s, b), R(c, t, d)]) => [a, b, c, d] == [x, y, x, y] && s & t & !r == 0,
        ("Inv", &[R(a, s, b)]) => [b, a] == [x, y] && r == s & 1 | (s & 10) << 1 | (s & 20) >> 1,
        ("Dom.Refl", []) => x == y && r == DOM,
        ("Dom.Trans", &[R(a, DOM, b), R(c, DOM, d)]) => [a, b, d] == [x, c, y] && r == DOM,
        ("Disj", &[R(a, SIDE, b), R(c, DOM, d)]) => [a, b, d] == [x, c, y] && r == SIDE,
        ("NegDisj", &[R(a, DOM, b), R(c, DOM, d)]) => [a, b, c] == [x, d, y] && r == ALL - SIDE,
        ("NegDom", &[R(a, SIDE, b), R(c, s, d)]) => [a, b, d] == [x, c, y] && [s, r] == [ALL - SIDE, ALL - DOM],
        ("Dom.Ineq", &[R(a, DOM, b), R(c, ABOVE, d), R(e, DOM, f)]) => [a, b, d, f] == [x, c, e, y] && r == ALL - EQ,
        ("Compose", &[R(a, s, b), R(c, t, d)]) => [a, b, d] == [x, c, y] && TRIPLES.iter().all(|[i, j, k]| s & i == 0 || t & j == 0 || r & k != 0),
        ("Lab.Dom", [Label(a, _, below)]) => *a == x && r == ABOVE && below.contains(&y),
        ("Lab.Disj", [Label(_, _, below)]) => [LEFT, SIDE].contains(&r) && below.iter().skip_while(|&&c| c != x).skip(1).any(|&c| c == y),
        ("Lab.Ineq", [Label(a, f, xs), Label(b, g, ys)]) => [*a, b] == [x, y] && r == ALL - EQ && (f, xs.len()) != (g, ys.len()),
        ("Eq.Decom", [Label(a, f, xs), Label(b, g, ys), same]) => *same == R(a, EQ, b) && f == g && r == EQ && xs.iter().zip(ys).any(|pair| pair == (&x, &y)),
        ("Child.Ineq", [apart, Label(a, _, xs), Label(b, _, ys)]) => *apart == R(a, ALL - EQ, b) && r == ALL - EQ && xs.contains(&x) && ys.contains(&y),
        ("Parent.Ineq", [R(a, ABOVE, z), Label(b, _, below)]) => [*a, b] == [x, y] && r == DOM && below.contains(z),
        ("Child.up", [above, Label(a, _, below), rest @ ..]) => *above == R(a, DOM, y) && *a == x && r == EQ && off(below, rest),
        ("Child.down", [above, Label(a, _, below), rest @ ..]) => *above == R(a, ABOVE, y) && r == DOM && below.contains(&x) && off(&Vec::from_iter(below.iter().copied().filter(|&c| c != x)), rest),
        ("Lab.Subst", [NotLabel(a, f, xs), Label(b, g, ys), rest @ ..]) => (f, xs.len()) == (g, ys.len()) && [(a, b)].into_iter().chain(xs.iter().zip(ys)).all(|(a, b)| a == b || rest.contains(&R(a, EQ, b))),
        _ => false,
    }
}

/// Whether `rule` splits on `x r y` from these premises.
fn splits(rule: &str, premises: &[Fact<'_>], (x, r, y): (&str, u8, &str)) -> bool {
    match (rule, premises) {
        ("Distr.Child", [above, Label(a, _, below)]) => {
            *above == R(a, DOM, y) && below.contains(&x) && r == DOM
        }
        ("Distr.NegDisj", [in_line]) => *in_line == R(x, ALL - SIDE, y) && r == DOM,
        _ => {
            premises.is_empty() && [("Distr.Order", LEFT), ("Distr.Equal", EQ)].contains(&(rule, r))
        }
    }
}

fn is_given(problem: &Problem, step: &Value, own: &Fact<'_>) -> bool {
    let on_line =
        |&i: &usize| problem.literal_line(i).map(|line| line as u64) == step["line"].as_u64();
    let is_labelled =
        |x| problem.literals().iter().any(|own| matches!(own, Literal::Label(y, ..) if *y == x));
    let pair = match *own {
        R(x, r, y) if x != y && r == ALL - EQ => problem.find_var(x).zip(problem.find_var(y)),
        _ => None,
    };
    match (step["directive"].as_str(), pair) {
        (None, _) => (0..problem.literals().len())
            .filter(on_line)
            .any(|i| fact(&written(problem, i, false)).as_ref() == Some(own)),
        (Some("@distinct"), Some((x, y))) => {
            problem.is_all_distinct()
                || problem.distinct_groups().any(|own| own.contains(&x) && own.contains(&y))
        }
        (Some("@no-overlap"), Some((x, y))) => {
            problem.is_no_overlap() && is_labelled(x) && is_labelled(y)
        }
        _ => false,
    }
}

struct Checker<'a> {
    problem: &'a Problem,
    in_scope: HashMap<u64, Fact<'a>>,
    /// For each step so far, whether it is used or need not be.
    is_used: HashMap<u64, bool>,
}

impl<'a> Checker<'a> {
    /// Checks a list, whose first step is all that it may assume. The error is the step at fault.
    fn list(&mut self, list: &'a Value, assumed: Option<Fact<'a>>) -> Result<(), &'a Value> {
        let steps = list.as_array().filter(|steps| !steps.is_empty()).ok_or(list)?;
        for (i, step) in steps.iter().enumerate() {
            let (id, rule) = step["id"].as_u64().zip(step["rule"].as_str()).ok_or(step)?;
            let from = step["from"].as_array().into_iter().flatten().map(|id| {
                self.is_used.insert(id.as_u64()?, true);
                self.in_scope.get(&id.as_u64()?).cloned()
            });
            let (from, is_last) =
                (from.collect::<Option<Vec<_>>>().ok_or(step)?, i + 1 == steps.len());
            let is_new = self.is_used.insert(id, is_last || rule == "assumed").is_none();
            let is_right = if let Some([one, other]) = step["cases"].as_array().map(Vec::as_slice) {
                let Some(R(x, r, y)) = fact(&one[0]) else { return Err(step) };
                self.list(one, Some(R(x, r, y)))?;
                self.list(other, Some(R(x, ALL - r, y)))?;
                is_last && [r, ALL - r].iter().any(|&r| splits(rule, &from, (x, r, y)))
            } else {
                let own = fact(step).ok_or(step)?;
                let is_clash =
                    own == False || matches!(own, R(x, r, y) if r == 0 || x == y && r & EQ == 0);
                self.in_scope.insert(id, own.clone());
                (is_clash || !is_last)
                    && match assumed.as_ref().filter(|_| i == 0) {
                        Some(assumed) => rule == "assumed" && *assumed == own,
                        None if rule == "given" => is_given(self.problem, step, &own),
                        None => follows(rule, &from, &own),
                    }
            };
            (is_new && is_right).then_some(()).ok_or(step)?;
        }
        steps.iter().for_each(|step| _ = self.in_scope.remove(&step["id"].as_u64().unwrap()));
        Ok(())
    }
}

/// Checks that `proof` refutes `problem` together with `assumed`, and uses each of its steps.
pub fn check(problem: &Problem, assumed: &Value, proof: &Value) -> Result<(), String> {
    let mut checker = Checker { problem, in_scope: HashMap::new(), is_used: HashMap::new() };
    checker.list(proof, fact(assumed)).map_err(|step| format!("step {} is wrong", step["id"]))?;
    checker
        .is_used
        .iter()
        .find(|own| !own.1)
        .map_or(Ok(()), |(id, _)| Err(format!("step {id} is not used")))
}

/// Reads JSON of any depth. Cases nest deeper than `serde_json` goes.
pub fn read(text: &mut &str) -> Value {
    let (opening, mut items) = (text.chars().next(), Vec::new());
    if !matches!(opening, Some('[' | '{')) {
        let mut values = serde_json::Deserializer::from_str(text).into_iter();
        let value = values.next().unwrap().unwrap();
        *text = &text[values.byte_offset()..];
        return value;
    }
    while !text.starts_with([']', '}']) {
        *text = &text[1..];
        items.extend((!text.starts_with([']', '}'])).then(|| read(text)));
    }
    *text = &text[1..];
    let mut rest = items.into_iter();
    match opening {
        Some('[') => rest.collect(),
        _ => std::iter::from_fn(|| Some((rest.next()?.as_str()?.to_string(), rest.next()?)))
            .collect(),
    }
}
