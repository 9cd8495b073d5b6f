//! Searches a text for the [`Sign`] of each format.

use super::Format;
use super::descriptor::Sign;
use super::mrs::ace;
use super::source::is_space;

/// Which of `formats` shows in an input that starts with `text`. Its first problem may be broken.
pub(super) fn search(text: &str, formats: &[Format]) -> Option<Format> {
    let (mut rest, mut at_start, mut within) = (after_comments(text), Vec::new(), Vec::new());
    for &format in formats {
        match format.descriptor().sign {
            Sign::Opening(shows) if shows(rest) => return Some(format),
            Sign::LineStart(shows) => at_start.push((format, shows)),
            Sign::InLine(shows) => within.push((format, shows)),
            Sign::Opening(_) | Sign::None => {}
        }
    }
    // XML shows its format in its tags, whatever text stands between them.
    if rest.starts_with('<') {
        return None;
    }
    let (mut is_from_ace, mut has_only_remarks) = (false, !rest.is_empty());
    while let Some(line) = rest.lines().next() {
        let shown = at_start.iter().find(|(_, shows)| shows(line, rest)).map(|own| own.0);
        match shown.or_else(|| Some(within.iter().find(|(_, shows)| shows(line))?.0)) {
            Some(Format::SimpleMrs) if is_from_ace => return Some(Format::Ace),
            Some(format) => return Some(format),
            None => {}
        }
        is_from_ace |= ace::is_ace_line(line);
        // `SENT: f(x)` is a tree description.
        has_only_remarks &= ace::is_remark(line) && !line.contains('(');
        rest = after_comments(&rest[line.len()..]);
    }
    has_only_remarks.then_some(Format::Ace)
}

/// `text` without the white space and the comments, of any format, with which it starts.
pub(super) fn after_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(is_space);
        let end = match text.as_bytes() {
            [b'#' | b'%' | b';', ..] => "\n",
            [b'/', b'*', ..] => "*/",
            _ => return text,
        };
        text = text.split_once(end).map_or("", |(_, rest)| rest);
    }
}
