//! What is said of a rule that is broken or endless. A rule is given by its number.

use super::rules::{Claim, Path, Rules};
use crate::error::{Error, ErrorKind};
use crate::metagrammar::syntax::Syntax;

impl Rules {
    /// The error for a rule that is endless in the frames of some entry.
    pub(crate) fn endless(&self, number: u32, syntax: &Syntax) -> Error {
        let (text, line) = (self.spelt(number, syntax).0, self.line(number, syntax));
        Error::new(ErrorKind::Syntax, format!("{text} asks for endless structure ({line})"))
    }

    /// Why a frame that breaks this rule is lost.
    pub(crate) fn broken(&self, number: u32, syntax: &Syntax) -> String {
        let ((text, premises), line) = (self.spelt(number, syntax), self.line(number, syntax));
        if self.all[number as usize].conclusions.contains(&Claim::Never) {
            format!("a frame has `{}`, which {text} forbids ({line})", premises.join("` and `"))
        } else {
            format!("the attributes of a frame do not unify with what {text} asks for ({line})")
        }
    }

    /// The whole rule in words, and each of its premises.
    pub(super) fn spelt(&self, number: u32, syntax: &Syntax) -> (String, Vec<String>) {
        let (rule, words) = (&self.all[number as usize], &syntax.words);
        let path =
            |path: &Path| Vec::from_iter(path.iter().map(|&step| words.text(step))).join(".");
        let claim = |claim: &Claim| match claim {
            Claim::Typed(steps, atomic) if steps.is_empty() => words.text(*atomic).into(),
            Claim::Typed(steps, atomic) => format!("{}: {}", path(steps), words.text(*atomic)),
            Claim::Exists(steps) if steps.is_empty() => "+".into(),
            Claim::Exists(steps) => format!("{}: +", path(steps)),
            Claim::Shared(left, right) => format!("{} = {}", path(left), path(right)),
            Claim::Never => "-".into(),
        };
        let [premises, conclusions] =
            [&rule.premises, &rule.conclusions].map(|side| Vec::from_iter(side.iter().map(claim)));
        let text = format!("the constraint `{} -> {}`", premises.join(" "), conclusions.join(" "));
        (text, premises)
    }

    fn line(&self, number: u32, syntax: &Syntax) -> String {
        let place = syntax.sources.place(self.all[number as usize].at);
        place.file.map_or("line ".into(), |file| file + ":") + &place.line.to_string()
    }
}
