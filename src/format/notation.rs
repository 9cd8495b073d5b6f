//! Ways of writing solved forms and readings.

use std::fmt;
use std::str::FromStr;

use super::kind::unknown;
use super::utool::plugging;
use super::utool::terms::{OZ, PROLOG, write_predicates, write_term};
use crate::constraint::SolvedForm;
use crate::error::{Error, Unsupported, Warning};
use crate::logic::{self, Syntax};
use crate::mrs::Reading;
use crate::reduce::Rules;

/// A way of writing one solved form or reading.
///
/// ```
/// use domset::Problem;
/// use domset::format::Notation;
///
/// let problem: Problem = "x : f(y, z : b); u : A; y <* u".parse()?;
/// let mut text = String::new();
/// Notation::TermOz.write_form(&problem.solved_forms().next().unwrap(), &mut text)?;
/// assert_eq!(text, "f('A' b)");
/// # Ok::<(), domset::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `f(a, b)`; for a reading, its formula.
    Term,
    /// Utool's `f(a,b)`.
    TermProlog,
    /// Utool's `f(a b)`.
    TermOz,
    /// `h0 = h4, h6 = h7`
    Plugging,
    /// Utool's `[plug(h0 h4) plug(h6 h7)]`.
    PluggingOz,
    /// Utool's `( (6 6 7) (7 6 7))` for the LKB, in which h7 plugs h6. It leaves out the top.
    PluggingLkb,
    /// A reading as a closed first-order formula in TPTP: `fof(reading, axiom, …).`
    Tptp,
    /// The same formula as an SMT-LIB script on one line: its declarations and one `assert`.
    SmtLib,
}

impl Notation {
    /// Every notation.
    pub const ALL: &[Self] = &[
        Self::Term,
        Self::TermProlog,
        Self::TermOz,
        Self::Plugging,
        Self::PluggingOz,
        Self::PluggingLkb,
        Self::Tptp,
        Self::SmtLib,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Term => "term",
            Self::TermProlog => "term-prolog",
            Self::TermOz => "term-oz",
            Self::Plugging => "plugging",
            Self::PluggingOz => "plugging-oz",
            Self::PluggingLkb => "plugging-lkb",
            Self::Tptp => "tptp",
            Self::SmtLib => "smt-lib",
        }
    }

    /// Its syntax, if it is one of logic.
    pub(crate) fn logic(self) -> Option<Syntax> {
        match self {
            Self::Tptp => Some(Syntax::Tptp),
            Self::SmtLib => Some(Syntax::SmtLib),
            _ => None,
        }
    }

    /// What leads each form of a file but the first.
    #[cfg(feature = "cli")]
    pub(crate) fn separator(self) -> &'static str {
        self.logic().map_or("", Syntax::separator)
    }

    /// Appends `form`, without a line end. It is an error if the notation cannot express it.
    pub fn write_form(self, form: &SolvedForm<'_>, out: &mut String) -> Result<(), Error> {
        match self {
            Self::Term => form.write_term(out),
            Self::TermProlog => write_term(form, PROLOG, out)?,
            Self::TermOz => write_term(form, OZ, out)?,
            Self::Tptp | Self::SmtLib => {
                let message = format!(
                    "{self} is for the readings of an MRS; a tree description has no variables to quantify over"
                );
                return Err(Error::cannot(Unsupported::Format, message));
            }
            Self::Plugging | Self::PluggingOz | Self::PluggingLkb => {
                self.write_plugging(plugging::of_form(form)?, out);
            }
        }
        Ok(())
    }

    /// Appends `reading`, without a line end. In Utool's terms a node is its predicates, joined
    /// by `&`.
    pub fn write_reading(self, reading: &Reading<'_>, out: &mut String) {
        self.write_named_reading(reading, "reading", out);
    }

    /// As [`write_reading`](Self::write_reading), with a `name` for the formula in TPTP and
    /// SMT-LIB. These give the warning `not-first-order` if a part is left uninterpreted.
    ///
    /// ```
    /// use domset::format::Notation;
    ///
    /// let mrs: domset::mrs::Mrs = "[ TOP: h0 RELS: < [ neg LBL: h1 ARG0: e2 ARG1: h3 ]
    ///     [ _rain_v_1 LBL: h4 ARG0: e5 ] > HCONS: < h0 qeq h1 h3 qeq h4 > ]".parse()?;
    /// let (reading, mut text) = (mrs.readings().next().unwrap(), String::new());
    /// assert_eq!(Notation::Tptp.write_named_reading(&reading, "dry", &mut text), None);
    /// assert_eq!(text, "fof(dry, axiom, ~ (? [E5] : '_rain_v_1/ARG0'(E5))).");
    /// # Ok::<(), domset::Error>(())
    /// ```
    pub fn write_named_reading(
        self,
        reading: &Reading<'_>,
        name: &str,
        out: &mut String,
    ) -> Option<Warning> {
        self.write_reading_under(&Rules::default(), reading, name, out)
    }

    /// As [`write_named_reading`](Self::write_named_reading), with the meanings that `rules` give
    /// to words in TPTP and SMT-LIB.
    pub fn write_reading_under(
        self,
        rules: &Rules,
        reading: &Reading<'_>,
        name: &str,
        out: &mut String,
    ) -> Option<Warning> {
        match self {
            Self::Tptp => return logic::write(reading, rules, Syntax::Tptp, name, out),
            Self::SmtLib => return logic::write(reading, rules, Syntax::SmtLib, name, out),
            Self::Term => reading.write_formula(out),
            Self::TermProlog => write_predicates(reading, ',', out),
            Self::TermOz => write_predicates(reading, ' ', out),
            Self::Plugging | Self::PluggingOz => {
                // A top that is a label is no hole.
                self.write_plugging(reading.plugging().filter(|(hole, label)| hole != label), out);
            }
            Self::PluggingLkb => self.write_plugging(reading.plugging().skip(1), out),
        }
        None
    }

    /// Appends holes with the roots that plug them. A notation that is not for pluggings writes
    /// them as [`Plugging`](Self::Plugging) does.
    pub fn write_plugging<'a>(
        self,
        plugs: impl IntoIterator<Item = (&'a str, &'a str)>,
        out: &mut String,
    ) {
        plugging::write(self, plugs.into_iter(), out);
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Notation {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let name = if name == "formula" { "term" } else { name };
        let found = Self::ALL.iter().copied().find(|notation| notation.name() == name);
        found.ok_or_else(|| unknown("notation", name, Self::ALL.iter().map(|own| own.name())))
    }
}
