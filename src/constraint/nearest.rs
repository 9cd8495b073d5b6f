//! The names that a misspelt one may have meant.

use crate::base::Sort;

/// How many names are suggested.
const MOST: usize = 3;

/// Only this many characters of a name are compared, which bounds the time.
const COMPARED: usize = 64;

/// The few of `names` that are most like `wanted`, the likeliest first. Those that contain it come
/// first, since `every` is further from `_every_q` in edits than from many a handle.
pub(crate) fn nearest<'a>(wanted: &str, names: &'a [String]) -> impl Iterator<Item = &'a str> {
    let plain = |name: &str| name.chars().take(COMPARED).collect::<String>().to_lowercase();
    let wanted = plain(wanted);
    let distance = |name: &str| {
        let name = plain(name);
        (!name.contains(&wanted), strsim::osa_distance(&wanted, &name))
    };
    let mut ranked: Vec<_> = names.iter().map(|name| (distance(name), &**name)).collect();
    ranked.order();
    ranked.dedup();
    ranked.into_iter().take(MOST).map(|(_, name)| name)
}
