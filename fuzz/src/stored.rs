//! Values that serde has stored: each is refused, or can be used and comes back the same.

use std::fmt::Debug;

use domset::draw::Picture;
use domset::format::{Content, JsonLines};
use domset::{Comparison, Model, Outcome, Problem, SolvedForm};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::exercise::exercise;

/// Each line of `data` is tried as JSON for every kind of value.
pub fn stored(data: &[u8]) {
    for line in data.split(|&byte| byte == b'\n') {
        if let Some(problem) = read::<Problem>(line) {
            exercise(&Content::Problem(problem));
        }
        if let Some(form) = read::<SolvedForm>(line) {
            let _ = (form.tree().roots().count(), Picture::form(&form).map(|own| own.svg()));
            JsonLines::new(std::io::sink()).form(&form).unwrap();
            assert!(read::<Model>(&serde_json::to_vec(&form.model()).unwrap()).is_some());
        }
        if let Some(model) = read::<Model>(line) {
            let features = (0..model.nodes().len()).filter_map(|node| model.features(node));
            let _ = (model.to_string(), Vec::from_iter(features.map(|own| own.to_json())));
        }
        let _ = read::<Outcome>(line).map(|outcome| outcome.status());
        let _ = read::<Comparison>(line).map(|comparison| comparison.verdict());
    }
}

fn read<T: Serialize + DeserializeOwned + PartialEq + Debug>(json: &[u8]) -> Option<T> {
    let value = serde_json::from_slice(json).ok()?;
    assert_eq!(serde_json::from_slice::<T>(&serde_json::to_vec(&value).unwrap()).unwrap(), value);
    Some(value)
}
