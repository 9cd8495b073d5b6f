//! A Steiner triple system: triples of n points, such that each two points share exactly one.
//!
//! `cargo run -p domset-propagators --example steiner 9`

use std::error::Error;

use propagators::{Budget, Constraint, Store, least_member};

fn main() -> Result<(), Box<dyn Error>> {
    let n = u32::from(std::env::args().nth(1).map_or(Ok(7), |n| n.parse::<u8>())?);
    let pairs: Vec<_> = (0..n).flat_map(|a| (a + 1..n).map(move |b| [a, b])).collect();

    let mut store = Store::new();
    let triples: Vec<_> = (0..pairs.len() / 3).map(|_| store.set_var(0..n)).collect();
    store.post(Constraint::all(triples.iter().map(|triple| triple.size(3..=3))));
    for [a, b] in pairs {
        // The number of the one triple that has both a and b.
        let home = store.int_var(0..triples.len() as u32);
        for (t, triple) in (0..).zip(&triples) {
            let elsewhere = home.is_not(t) & (triple.excludes([a]) | triple.excludes([b]));
            store.post((home.is(t) & triple.includes([a, b])) | elsewhere);
        }
    }

    let mut search = store.search(least_member(triples.clone()), Budget::unlimited());
    if !search.advance()? {
        return Err(format!("there is no system on {n} points").into());
    }
    triples.iter().for_each(|&triple| println!("{:?}", search.space().domains().lower(triple)));
    Ok(())
}
