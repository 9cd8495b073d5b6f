//! Sets of integers against a model: which of a few stretches of Δ they have.

use propagators::IntSet;

use crate::property::{Strategy, With, for_all};

/// Where the stretches start and end; they straddle each change of representation.
const CUTS: [u32; 17] = [
    0,
    1,
    63,
    64,
    65,
    200,
    511,
    512,
    513,
    4095,
    4096,
    4097,
    70_000,
    70_003,
    IntSet::MAX - 1,
    IntSet::MAX,
    IntSet::MAX + 1,
];
const STRETCHES: usize = CUTS.len() - 1;

fn stretches(mask: u32) -> impl Iterator<Item = std::ops::Range<u32>> {
    (0..STRETCHES).filter(move |i| mask >> i & 1 != 0).map(|i| CUTS[i]..CUTS[i + 1])
}

fn set(mask: u32) -> IntSet {
    stretches(mask).fold(IntSet::new(), |set, stretch| &set | &stretch.into())
}

fn assert_is(set: &IntSet, mask: u32) {
    assert_eq!(set.len(), stretches(mask).map(|stretch| stretch.len()).sum());
    assert_eq!(set.is_empty(), stretches(mask).next().is_none());
    for i in 0..STRETCHES {
        assert_eq!([CUTS[i], CUTS[i + 1] - 1].map(|v| set.contains(v)), [mask >> i & 1 != 0; 2]);
    }
    assert_eq!(set.first(), stretches(mask).next().map(|stretch| stretch.start));
    assert_eq!(set.last(), stretches(mask).last().map(|stretch| stretch.end - 1));
    assert!(!set.contains(IntSet::MAX + 1));
    assert!(set.iter().take(300).eq(stretches(mask).flatten().take(300)));
}

#[test]
fn operations_agree_with_the_model() {
    let masks = |seed| {
        let mask = 0..2u32 << (seed % STRETCHES);
        let pair =
            |(a, other, kind): (u32, u32, usize)| With(a, [a, other, other | a, other & !a][kind]);
        (mask.clone(), mask, 0..4usize).prop_map(pair).boxed()
    };
    for_all(0..400, masks, |With(a, b), _| {
        let (x, y) = (set(a), set(b));
        assert_is(&(&x & &y), a & b);
        assert_is(&(&x | &y), a | b);
        assert_is(&(&x - &y), a & !b);
        assert_is(&!&x, !a);
        assert_eq!([x.is_subset(&y), x.is_disjoint(&y), x == y], [a & !b == 0, a & b == 0, a == b]);
    });
}

#[test]
fn a_list_can_equal_a_complement() {
    let (low, high) = (IntSet::from(0..60_000_000), IntSet::from(60_000_000..=IntSet::MAX));
    let listed = &low | &(60_000_000..100_000_000).into();
    assert_eq!(listed, (0..100_000_000).into());
    assert!((&high - &high).is_empty() && (!&low).is_disjoint(&!&high));
}

#[test]
#[should_panic = "past the largest member"]
fn a_member_past_the_universe_is_refused() {
    let _ = IntSet::from([IntSet::MAX + 1]);
}
