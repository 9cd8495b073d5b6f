//! The one place where bytes become text: gzip, encodings, line ends, size limits and places.
//!
//! A [`Source`] is a *window* that slides over its input, so that a file of any length is read in
//! the memory of its largest *item* (one problem or one MRS). The *rest* is the part of the window
//! that has not been given up yet. Parsers look at [`rest`](Source::rest), ask for more with
//! [`fill`](Source::fill), and give up what they have read with [`advance`](Source::advance).
//!
//! For example, a pipe has delivered `[label(x a)]` and the `[lab` of a second graph. The parser
//! takes the first graph and advances by its 12 bytes. On `[lab` it runs out of text, so the window
//! is filled, and the parser starts again at that `[`. Parsers therefore keep no state between
//! calls, and report a [`Fault`] by its offset alone; the source turns that into line and column.
//!
//! The window holds UTF-8 with `\n` line ends. No-break spaces are kept, since they may stand
//! inside a name; [`is_space`] tells a lexer what to skip.

mod bytes;
mod clean;
mod decode;
mod encoding;
mod fault;
mod nest;
mod place;
mod units;
#[cfg(feature = "cli")]
mod utf8;
mod window;

pub(crate) use bytes::{Input, open};
pub(crate) use fault::{Fault, Quoted, unsupported};
#[cfg(feature = "metagrammar")]
pub(crate) use place::place_in_line;
#[cfg(feature = "cli")]
pub(crate) use utf8::Utf8;
pub(crate) use window::Source;

/// Whether `c` only separates tokens. A byte-order mark does where files were joined.
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}')
}

/// The last offset in `text` that is at most `offset` and lies within no character.
pub(crate) fn char_start(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
