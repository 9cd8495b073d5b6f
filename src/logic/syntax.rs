//! The two syntaxes for provers: first-order TPTP, and SMT-LIB 2.

use std::collections::{BTreeMap, BTreeSet};

use super::formula::{Formula, Operator, Subformula, Term};
use super::symbols::escaped;

#[derive(Clone, Copy)]
pub(crate) enum Syntax {
    Tptp,
    SmtLib,
}

/// The text before a subformula's operands, between them and after them.
type Frame = (String, &'static str, &'static str);

impl Syntax {
    /// What stands between two formulas. In SMT-LIB no symbol may be declared twice in one script.
    #[cfg(feature = "cli")]
    pub(crate) fn separator(self) -> &'static str {
        match self {
            Self::Tptp => "",
            Self::SmtLib => "(reset) ",
        }
    }

    /// Appends `formula` on one line. In SMT-LIB its declarations come first.
    pub(super) fn write(self, formula: &Formula, name: &str, out: &mut String) {
        let is_word = name.starts_with(|c: char| c.is_ascii_lowercase())
            && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        match self {
            Self::Tptp => {
                let quote = if is_word { "" } else { "'" };
                out.extend(["fof(", quote, &escaped(name), quote, ", axiom, "]);
                self.write_formula(formula, out);
                out.push_str(").");
            }
            Self::SmtLib => {
                declare([formula], " ", out);
                out.push_str("(assert (! ");
                self.write_formula(formula, out);
                // The colon keeps the name apart from all symbols, the built-in ones too.
                out.extend([" :named |", &escaped(name), ":|))"]);
            }
        }
    }

    /// Appends `formula` alone.
    pub(super) fn write_formula(self, formula: &Formula, out: &mut String) {
        write_framed(formula, if let Self::Tptp = self { tptp } else { smt_lib }, out);
    }
}

fn write_framed(formula: &Formula, frame: fn(&Subformula) -> Frame, out: &mut String) {
    enum Piece {
        Text(&'static str),
        Subformula(usize),
    }
    let mut pending = vec![Piece::Subformula(Formula::ROOT)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Text(text) => out.push_str(text),
            Piece::Subformula(index) => {
                let part = formula.simplified(index);
                let (before, between, after) = frame(part);
                out.push_str(&before);
                pending.push(Piece::Text(after));
                for (number, &operand) in part.operands.iter().enumerate().rev() {
                    pending.push(Piece::Subformula(operand));
                    pending.push(Piece::Text(if number == 0 { "" } else { between }));
                }
            }
        }
    }
}

fn tptp(part: &Subformula) -> Frame {
    match &part.operator {
        Operator::And if part.operands.is_empty() => ("$true".into(), "", ""),
        Operator::And => ("(".into(), " & ", ")"),
        Operator::Or => ("(".into(), " | ", ")"),
        Operator::Implies => ("(".into(), " => ", ")"),
        Operator::Iff => ("(".into(), " <=> ", ")"),
        Operator::Not => ("~ ".into(), "", ""),
        Operator::Forall(bound) => (format!("(! [{}] : ", bound.join(", ")), "", ")"),
        Operator::Exists(bound) => (format!("(? [{}] : ", bound.join(", ")), "", ")"),
        Operator::Equal(sides) => (format!("({})", joined(sides, " = ", '\'')), "", ""),
        Operator::Atom(symbol, terms) if terms.is_empty() => (format!("'{symbol}'"), "", ""),
        Operator::Atom(symbol, terms) => {
            (format!("'{symbol}'({})", joined(terms, ", ", '\'')), "", "")
        }
    }
}

fn smt_lib(part: &Subformula) -> Frame {
    let sorted = |bound: &[String]| {
        Vec::from_iter(bound.iter().map(|variable| format!("({variable} Entity)"))).join(" ")
    };
    match &part.operator {
        Operator::And if part.operands.is_empty() => ("true".into(), "", ""),
        Operator::And => ("(and ".into(), " ", ")"),
        Operator::Or => ("(or ".into(), " ", ")"),
        Operator::Implies => ("(=> ".into(), " ", ")"),
        Operator::Iff => ("(= ".into(), " ", ")"),
        Operator::Not => ("(not ".into(), "", ")"),
        Operator::Forall(bound) => (format!("(forall ({}) ", sorted(bound)), "", ")"),
        Operator::Exists(bound) => (format!("(exists ({}) ", sorted(bound)), "", ")"),
        Operator::Equal(sides) => (format!("(= {})", joined(sides, " ", '|')), "", ""),
        Operator::Atom(symbol, terms) if terms.is_empty() => (format!("|{symbol}|"), "", ""),
        Operator::Atom(symbol, terms) => {
            (format!("(|{symbol}| {})", joined(terms, " ", '|')), "", "")
        }
    }
}

/// Constants stand in double quotes. Both syntaxes take two such texts to be different things.
fn joined(terms: &[Term], between: &str, quote: char) -> String {
    let spelled = terms.iter().map(|term| match term {
        Term::Variable(name) => name.clone(),
        Term::Constant(text) => format!("\"{text}\""),
        Term::Individual(symbol) => format!("{quote}{symbol}{quote}"),
    });
    Vec::from_iter(spelled).join(between)
}

/// Appends what SMT-LIB needs before these formulas, with `end` after each command.
pub(super) fn declare<'a>(
    formulas: impl IntoIterator<Item = &'a Formula>,
    end: &str,
    out: &mut String,
) {
    let (mut predicates, mut individuals) = (BTreeMap::new(), BTreeSet::new());
    for part in formulas.into_iter().flat_map(|formula| &formula.parts) {
        let terms = match &part.operator {
            Operator::Atom(symbol, terms) => {
                predicates.insert(symbol, terms);
                &terms[..]
            }
            Operator::Equal(sides) => sides,
            _ => continue,
        };
        for term in terms {
            if let Term::Individual(symbol) = term {
                individuals.insert(symbol);
            }
        }
    }
    out.extend(["(set-logic ALL)", end, "(declare-sort Entity 0)", end]);
    for symbol in individuals {
        out.extend(["(declare-const |", symbol, "| Entity)", end]);
    }
    for (symbol, terms) in predicates {
        let sorts = terms.iter().map(|term| match term {
            Term::Variable(_) | Term::Individual(_) => "Entity",
            Term::Constant(_) => "String",
        });
        out.extend([
            "(declare-fun |",
            symbol,
            "| (",
            &Vec::from_iter(sorts).join(" "),
            ") Bool)",
            end,
        ]);
    }
}
