//! The two syntaxes for provers: first-order TPTP, and SMT-LIB 2.

use std::collections::BTreeMap;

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
                write_formula(formula, tptp, out);
                out.push_str(").");
            }
            Self::SmtLib => {
                declare(formula, out);
                out.push_str("(assert (! ");
                write_formula(formula, smt_lib, out);
                // The colon keeps the name apart from all symbols, the built-in ones too.
                out.extend([" :named |", &escaped(name), ":|))"]);
            }
        }
    }
}

fn write_formula(formula: &Formula, frame: fn(&Subformula) -> Frame, out: &mut String) {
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
        Operator::Not => ("~ ".into(), "", ""),
        Operator::Forall(bound) => (format!("(! [{}] : ", bound.join(", ")), "", ")"),
        Operator::Exists(bound) => (format!("(? [{}] : ", bound.join(", ")), "", ")"),
        Operator::Equal([left, right]) => (format!("({left} = {right})"), "", ""),
        Operator::Atom(symbol, terms) if terms.is_empty() => (format!("'{symbol}'"), "", ""),
        Operator::Atom(symbol, terms) => (format!("'{symbol}'({})", joined(terms, ", ")), "", ""),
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
        Operator::Not => ("(not ".into(), "", ")"),
        Operator::Forall(bound) => (format!("(forall ({}) ", sorted(bound)), "", ")"),
        Operator::Exists(bound) => (format!("(exists ({}) ", sorted(bound)), "", ")"),
        Operator::Equal([left, right]) => (format!("(= {left} {right})"), "", ""),
        Operator::Atom(symbol, terms) if terms.is_empty() => (format!("|{symbol}|"), "", ""),
        Operator::Atom(symbol, terms) => (format!("(|{symbol}| {})", joined(terms, " ")), "", ""),
    }
}

/// Constants stand in double quotes. Both syntaxes take two such texts to be different things.
fn joined(terms: &[Term], between: &str) -> String {
    let spelled = terms.iter().map(|term| match term {
        Term::Variable(name) => name.clone(),
        Term::Constant(text) => format!("\"{text}\""),
    });
    Vec::from_iter(spelled).join(between)
}

fn declare(formula: &Formula, out: &mut String) {
    let atoms = formula.parts.iter().filter_map(|part| match &part.operator {
        Operator::Atom(symbol, terms) => Some((symbol, terms)),
        _ => None,
    });
    out.push_str("(set-logic ALL) (declare-sort Entity 0) ");
    let mut by_symbol = BTreeMap::new();
    by_symbol.extend(atoms);
    for (symbol, terms) in by_symbol {
        let sorts = terms.iter().map(|term| match term {
            Term::Variable(_) => "Entity",
            Term::Constant(_) => "String",
        });
        out.extend(["(declare-fun |", symbol, "| (", &Vec::from_iter(sorts).join(" "), ") Bool) "]);
    }
}
