//! Utool's syntax for rules, as the parser of Utool 3.4 defines it. Line ends are white space.
//!
//! ```text
//! start annotation: +                               // of the root
//! neutral annotation: 0                             // of a child of which nothing else is said
//! +: every(-, +)                                    // of the children of an `every` that has +
//! [+] a(X, every(Y, Z)) -> every(Y, a(X, Z))        // a step, where the upper operator has +
//! a#1(X, a#2(Y, Z)) = a#2(Y, a#1(X, Z))             // an equation
//! proper(X, *[Y]) = *[proper(X, Y)]                 // the star is any operator, at any child
//! ```

use hashbrown::HashMap;

use super::swap::{Head, Swapped, recognise};
use super::terms::Terms;
use crate::error::{Error, Unsupported};
use crate::format::source::{Fault, Quoted, Source};
use crate::mrs::normal_predicate;
use crate::reduce::rules::{Annotation, Flow, RuleSide, RuleTable, Shape, Step};

pub(super) fn read(mut source: Source<'_>) -> Result<RuleTable, Error> {
    let (mut reader, mut first_step) = (Reader::default(), None);
    while let Some(line) = source.next_line()? {
        if ["//", "#", "%"].iter().any(|sign| source.rest().starts_with(sign)) {
            source.pass_line(line);
            continue;
        }
        let length = source.parse(|text, _| reader.statement(Terms::new(text)))?;
        if first_step.is_none() && !reader.table.steps.is_empty() {
            first_step = Some(source.place(0));
        }
        source.advance(length);
    }
    if let (Some(place), None) = (first_step, reader.start) {
        let message = "this step can never apply, since the file has no `start annotation:`";
        return Err(Error::cannot(Unsupported::Rule, message).at(place));
    }
    // The annotation after those of the file has no name, so no step applies there.
    let unnamed = reader.annotations.len();
    let [start, neutral] = [reader.start, reader.neutral].map(|own| own.unwrap_or(unnamed));
    Ok(RuleTable { annotation_count: unnamed + 1, start, neutral, ..reader.table })
}

#[derive(Default)]
struct Reader {
    table: RuleTable,
    annotations: HashMap<String, Annotation>,
    start: Option<Annotation>,
    neutral: Option<Annotation>,
    /// By annotation, class and arity: the annotations of the children.
    flows: HashMap<(Annotation, usize, usize), Vec<Annotation>>,
}

impl Reader {
    /// Reads one statement, and returns its length. If the text ends too soon it adds no rule.
    fn statement(&mut self, mut tokens: Terms<'_>) -> Result<usize, Fault> {
        let ahead = tokens.ahead();
        let honoured = match (tokens.spelling(), ahead.spelling()) {
            (which @ ("start" | "neutral"), "annotation") => {
                tokens = ahead.ahead();
                tokens.expect(':', "`:`")?;
                let annotation = self.annotation(&mut tokens)?;
                let own = if which == "start" { &mut self.start } else { &mut self.neutral };
                agrees(*own.get_or_insert(annotation) == annotation)
            }
            (_, ":") => self.flow(&mut tokens)?,
            ("[", _) => {
                tokens.expect('[', "`[`")?;
                let annotation = self.annotation(&mut tokens)?;
                tokens.expect(']', "`]`")?;
                let step = |[upper, lower]: [RuleSide; 2]| Step { annotation, upper, lower };
                self.swap(&mut tokens, '→', "`->`")?.map(|sides| self.table.steps.push(step(sides)))
            }
            _ => self.swap(&mut tokens, '=', "`=`")?.map(|sides| self.table.equations.push(sides)),
        };
        honoured.map(|()| tokens.passed).map_err(|why| {
            let rule = Quoted(tokens.since(0));
            let message = format!("cannot honour the rule {rule}: {why}");
            Fault::new(0, Error::cannot(Unsupported::Rule, message))
        })
    }

    /// `+: every(-, +)`
    fn flow(&mut self, tokens: &mut Terms<'_>) -> Result<Honoured<()>, Fault> {
        let from = self.annotation(tokens)?;
        tokens.expect(':', "`:`")?;
        let class = self.class(tokens.symbol("a symbol")?);
        tokens.expect('(', "`(`")?;
        let children = tokens.list(|tokens| self.annotation(tokens))?;
        for (position, &to) in children.iter().enumerate() {
            let (class, shape) = (Some(class), Shape::Arity(children.len()));
            let child = RuleSide { class, shape, position: Some(position) };
            self.table.flows.push(Flow { from, child, to });
        }
        let known = self.flows.entry((from, class, children.len()));
        Ok(agrees(*known.or_insert_with(|| children.clone()) == children))
    }

    /// Two terms with `sign` between them.
    fn swap(
        &mut self,
        tokens: &mut Terms<'_>,
        sign: char,
        what: &str,
    ) -> Result<Honoured<[RuleSide; 2]>, Fault> {
        let left = tokens.term(0)?;
        tokens.expect(sign, what)?;
        let side = |Swapped { head, arity, position }| match head {
            Head::Wildcard => RuleSide { class: None, shape: Shape::Any, position: None },
            Head::Symbol(name, _) => {
                let class = Some(self.class(name));
                RuleSide { class, shape: Shape::Arity(arity), position: Some(position) }
            }
        };
        Ok(recognise(&left, &tokens.term(0)?).map(|operators| operators.map(side)))
    }

    fn annotation(&mut self, tokens: &mut Terms<'_>) -> Result<Annotation, Fault> {
        let next = self.annotations.len();
        Ok(*self.annotations.entry_ref(tokens.symbol("an annotation")?).or_insert(next))
    }

    /// Each symbol is a class of its own.
    fn class(&mut self, symbol: &str) -> usize {
        let class = self.table.class(&normal_predicate(symbol));
        self.table.add_member(class, symbol);
        class
    }
}

/// The error says why a statement that is well formed cannot be honoured.
type Honoured<T> = Result<T, &'static str>;

fn agrees(with_earlier: bool) -> Honoured<()> {
    if with_earlier { Ok(()) } else { Err("it contradicts an earlier one") }
}
