//! The lists that the LKB prints after `HCONS`, which an `Mrs` has no place for:
//!
//! ```text
//! VCS: < e2 x4 >
//! ACONS: <x1,h4> in <<x2,h3>,<x5,h6>>, <x7,h8> in <<x2,h3>>
//! ```

use crate::format::mrs::words::is_any;
use crate::format::scan::Scanner;
use crate::format::source::{Fault, Quoted};
use crate::mrs::MrsBuilder;

/// Passes the list that stands after the keyword `name`, and tells whether it did. A list of an
/// unknown name is passed only if it `is_last`, since else it may be a misspelt `RELS` or `HCONS`.
#[cold]
pub(super) fn pass(
    name: &str,
    is_last: bool,
    scanner: &mut Scanner<'_>,
    builder: &mut MrsBuilder,
) -> Result<bool, Fault> {
    // It only names variables, where the others may constrain them.
    let is_idle = is_any(name, &["VCS"]);
    let is_known = is_idle || is_any(name, &["ACONS", "A-CONS"]);
    if !(is_known || is_last && scanner.peek() == Some(b'<')) {
        return Ok(false);
    }
    let mut is_empty = true;
    loop {
        is_empty &= pass_brackets(scanner)?;
        if is_any({ *scanner }.name(), &["in"]) {
            scanner.name();
        } else if !scanner.eat(b',') {
            if !is_idle && !is_empty {
                let message = || format!("the list {} is ignored", Quoted(name));
                builder.warn("ignored-part", message);
            }
            return Ok(true);
        }
    }
}

/// Passes `<`, the names, commas and pairs of `<` and `>` after it, and its `>`. Tells whether
/// there was no name.
fn pass_brackets(scanner: &mut Scanner<'_>) -> Result<bool, Fault> {
    scanner.expect(b'<', "`<`, which starts a list")?;
    let (mut depth, mut is_empty) = (1usize, true);
    while depth > 0 {
        if scanner.eat(b'<') {
            depth += 1;
        } else if !scanner.name().is_empty() {
            is_empty = false;
        } else if !scanner.eat(b',') {
            scanner.expect(b'>', "`>`, which ends the list")?;
            depth -= 1;
        }
    }
    Ok(is_empty)
}
