//! Utool's syntax for rules, as the parser of Utool 3.4 defines it. Line ends are white space.
//!
//! ```text
//! start annotation: +                               // of the root
//! neutral annotation: 0                             // of a child of which nothing else is said
//! +: every(-, +)                                    // of the children of an `every` that has +
//! [+] a(X, every(Y, Z)) -> every(Y, a(X, Z))        // a step, where the upper operator has +
//! a#1(X, a#2(Y, Z)) = a#2(Y, a#1(X, Z))             // an equation
//! [+] p(q(r(X))) -> r(q(p(X)))                      // more operators may change places
//! proper(X, *[Y]) = *[proper(X, Y)]                 // the star is any operator, at any child
//! ```

use hashbrown::HashMap;

use super::loader::Loader;
use super::rewrite;
use super::swap::{self, Head, Swapped};
use super::terms::Terms;
use crate::error::{Error, Unsupported};
use crate::format::source::{Fault, Quoted, Source};
use crate::reduce::classes::Class;
use crate::reduce::long::{Place, Rewrite, Side};
use crate::reduce::rules::{Annotation, Equation, Flow, RuleSide, Shape, Step};
use crate::reduce::usage::Origin;

pub(super) fn read(loader: &mut Loader, source: &mut Source<'_>, file: usize) -> Result<(), Error> {
    let (origin, said) = (Origin { file, line: 0 }, HashMap::new());
    let mut reader = Reader { loader, origin, said };
    while let Some(line) = source.next_line()? {
        let is_comment = ["//", "#", "%"].iter().any(|sign| source.rest().starts_with(sign));
        if is_comment || reader.loader.include(source, line)? {
            source.pass_line(line);
            continue;
        }
        reader.origin.line = source.line();
        reader.loader.statements += 1;
        let is_step = source.rest().starts_with('[');
        let length = source.parse(|text, _| reader.statement(Terms::new(text)))?;
        if is_step && reader.loader.first_step.is_none() {
            reader.loader.first_step = Some(source.place(0));
        }
        source.advance(length);
    }
    Ok(())
}

/// What a file should say only once.
#[derive(PartialEq, Eq, Hash)]
enum Subject {
    Start,
    Neutral,
    /// The children of a symbol with this annotation and arity.
    Children(Annotation, Class, usize),
}

struct Reader<'a> {
    loader: &'a mut Loader,
    /// Where the statement starts that is being read.
    origin: Origin,
    /// The annotations that each subject was last given, and on which line.
    said: HashMap<Subject, (Vec<Annotation>, usize)>,
}

impl Reader<'_> {
    /// Reads one statement, and returns its length. If the text ends too soon it adds no rule.
    fn statement(&mut self, mut tokens: Terms<'_>) -> Result<usize, Fault> {
        let ahead = tokens.ahead();
        let honoured = match (tokens.spelling(), ahead.spelling()) {
            (which @ ("start" | "neutral"), "annotation") => {
                tokens = ahead.ahead();
                tokens.expect(':', "`:`")?;
                let annotation = self.annotation(&mut tokens)?;
                let (subject, own) = match which {
                    "start" => (Subject::Start, &mut self.loader.start),
                    _ => (Subject::Neutral, &mut self.loader.neutral),
                };
                *own = Some(annotation);
                self.say(subject, vec![annotation])
            }
            (_, ":") => self.flow(&mut tokens)?,
            ("[", _) => {
                tokens.expect('[', "`[`")?;
                let annotation = self.annotation(&mut tokens)?;
                tokens.expect(']', "`]`")?;
                self.rule(&mut tokens, Some(annotation))?
            }
            _ => self.rule(&mut tokens, None)?,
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
        let symbol = tokens.symbol("a symbol")?;
        tokens.expect('(', "`(`")?;
        let children = tokens.list(|tokens| self.annotation(tokens))?;
        let class = self.class(symbol);
        for (position, &to) in children.iter().enumerate() {
            let (class, shape) = (Some(class), Shape::Arity(children.len()));
            let child = RuleSide { class, shape, position: Some(position) };
            self.loader.table.flows.push(Flow { from, child, to });
        }
        Ok(self.say(Subject::Children(from, class, children.len()), children))
    }

    /// Utool lets the later of two lines count. Anywhere but in its place, that is an error.
    fn say(&mut self, subject: Subject, annotations: Vec<Annotation>) -> Honoured<()> {
        let earlier = self.said.insert(subject, (annotations.clone(), self.origin.line));
        let Some((_, line)) = earlier.filter(|earlier| earlier.0 != annotations) else {
            return Ok(());
        };
        if !self.loader.table.classes.has_exact_symbols {
            return Err("it contradicts an earlier one");
        }
        let message = format!("this line contradicts line {line}, and takes its place");
        self.loader.warn(self.origin, "rule-replaced", &message);
        Ok(())
    }

    /// The two terms of a step with this annotation, or of an equation.
    fn rule(
        &mut self,
        tokens: &mut Terms<'_>,
        annotation: Option<Annotation>,
    ) -> Result<Honoured<()>, Fault> {
        let left = tokens.term(0)?;
        let (sign, what) = if annotation.is_some() { ('→', "`->`") } else { ('=', "`=`") };
        tokens.expect(sign, what)?;
        let right = tokens.term(0)?;
        Ok(match left.operators() {
            ..3 => swap::recognise(&left, &right).map(|own| self.add_swap(own, annotation)),
            _ => rewrite::recognise(&left, &right).map(|own| self.add_rewrite(own, annotation)),
        })
    }

    fn add_rewrite(
        &mut self,
        (heads, [left, right]): (Vec<Option<Head<'_>>>, [Side; 2]),
        annotation: Option<Annotation>,
    ) {
        let place = |head| match head {
            None => Place::Variable,
            Some(Head::Wildcard) => Place::Wildcard,
            Some(Head::Symbol(name, _)) => Place::Symbol(self.class(name)),
        };
        let places = heads.into_iter().map(place).collect();
        let rule = Rewrite { annotation, places, left, right, origin: self.origin };
        if annotation.is_none() {
            let (left, right) = (rule.right.clone(), rule.left.clone());
            self.loader.table.rewrites.push(Rewrite { left, right, ..rule.clone() });
        }
        self.loader.table.rewrites.push(rule);
    }

    fn add_swap(&mut self, operators: [Swapped<'_>; 2], annotation: Option<Annotation>) {
        let side = |Swapped { head, arity, position }| match head {
            Head::Wildcard => RuleSide { class: None, shape: Shape::Any, position: None },
            Head::Symbol(name, _) => {
                let class = Some(self.class(name));
                let side = RuleSide { class, shape: Shape::Arity(arity), position: Some(position) };
                self.loader.table.usage.watch(self.origin, side, &format!("{name}/{arity}"));
                side
            }
        };
        let ([upper, lower], origin) = (operators.map(side), self.origin);
        match annotation {
            Some(annotation) => {
                self.loader.table.steps.push(Step { annotation, upper, lower, origin })
            }
            None => self.loader.table.equations.push(Equation { sides: [upper, lower], origin }),
        }
    }

    fn annotation(&mut self, tokens: &mut Terms<'_>) -> Result<Annotation, Fault> {
        let name = tokens.symbol("an annotation")?;
        self.loader.check_name(self.origin, name);
        Ok(self.loader.annotation(name))
    }

    /// Each symbol is a class of its own.
    fn class(&mut self, symbol: &str) -> Class {
        self.loader.mention(self.origin, symbol);
        self.loader.table.classes.symbol(symbol)
    }
}

/// The error says why a statement that is well formed cannot be honoured.
type Honoured<T> = Result<T, &'static str>;
