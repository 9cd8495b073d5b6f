//! Pictures and pages. What a browser makes of a page is tested in `python/tests`.

mod layout;
mod pages;
mod pictures;
mod read;
mod syntax;

use domset::Problem;

fn problem(text: &str) -> Problem {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}
