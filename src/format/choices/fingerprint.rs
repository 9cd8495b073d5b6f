//! The number by which a choice knows its problem.

use crate::engine::Subject;
use crate::mrs::Value;

/// Tells apart problems in which the same names mean different nodes, such as two parses of one
/// sentence. Stored files hold it, so it must never change.
///
/// It is the sum of the FNV-1a hashes of each label or predication: its name, its symbol, and the
/// names of its children or arguments. Their order and the case of an MRS's text don't count.
pub(crate) fn fingerprint(subject: Subject<'_>) -> u32 {
    let hash = |text: String| {
        text.bytes()
            .fold(0x811c_9dc5, |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    };
    let texts: Vec<String> = match subject {
        Subject::Problem(problem) => problem
            .labels()
            .flat_map(|(x, symbol, children)| {
                let node = format!("{} {}", problem.var_name(x), problem.symbol_name(symbol));
                let child = |(at, &y)| format!("{node} {at} {}", problem.var_name(y));
                let mut texts = Vec::from_iter(children.iter().enumerate().map(child));
                texts.push(node);
                texts
            })
            .collect(),
        Subject::Mrs(mrs) => mrs
            .predications()
            .flat_map(|own| {
                let node = format!("{} {}", mrs.name(own.label()), own.normal_predicate());
                let argument = |(role, value): (&str, Value<'_>)| {
                    Some(format!("{node} {role} {}", mrs.name(value.variable()?)))
                };
                let mut texts = Vec::from_iter(own.arguments().filter_map(argument));
                texts.push(node);
                texts
            })
            .map(|text| text.to_ascii_lowercase())
            .collect(),
    };
    texts.into_iter().map(hash).fold(0, u32::wrapping_add)
}
