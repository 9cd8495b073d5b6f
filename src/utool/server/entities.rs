//! Utool decodes the entities in a USR a second time, and some clients encode them twice for it.

use quick_xml::escape::resolve_xml_entity;

/// `text` with XML's five named entities and decimal references decoded. Any other `&` stays.
pub(super) fn decoded_again(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut decoded = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let entity = piece.split_once(';').and_then(|(name, rest)| Some((character(name)?, rest)));
        let (character, rest) = entity.unwrap_or(('&', piece));
        decoded.push(character);
        decoded.push_str(rest);
    }
    decoded
}

fn character(entity: &str) -> Option<char> {
    match entity.strip_prefix('#') {
        Some(digits) if !digits.starts_with('+') => char::from_u32(digits.parse().ok()?),
        _ => resolve_xml_entity(entity)?.chars().next(),
    }
}
