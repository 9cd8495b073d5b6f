//! Constraints with their meaning, over three sets of two elements and two integers of three values.

use propagators::{Constraint, Domains, IntSet, IntVar, SetVar, Store};

/// Variables are numbered, and constant sets are masks over the elements.
#[derive(Clone, Debug)]
pub enum Formula {
    In(usize, u8),
    NotIn(usize, u8),
    IntEqual(usize, usize),
    Includes(usize, u8),
    Excludes(usize, u8),
    Within(usize, u8),
    Is(usize, u8),
    Size(usize, usize, usize),
    SetEqual(usize, usize),
    Disjoint(usize, usize),
    Subset(usize, usize),
    SubsetOfUnion(usize, usize, usize),
    Partition(usize, Vec<usize>),
    Intersection(usize, usize, usize),
    Union(usize, usize, usize),
    Difference(usize, usize, usize),
    Different(usize, usize),
    Less(usize, usize),
    Member(usize, usize),
    SizeIs(usize, usize),
    LexLess(usize, usize),
    LexLessOrEqual(usize, usize),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

use Formula::*;

/// What is known, as masks. In an assignment each integer has one value, and the bounds meet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct State {
    pub ints: [u8; 2],
    pub lower: [u8; 3],
    pub upper: [u8; 3],
}

impl State {
    pub const OPEN: Self = Self { ints: [7; 2], lower: [0; 3], upper: [3; 3] };

    pub fn assignments(self) -> impl Iterator<Item = Self> {
        let all = (0..9 * 64).map(|n: u32| {
            let sets = [0, 2, 4].map(|shift| (n >> shift & 3) as u8);
            Self { ints: [1 << (n / 64 % 3), 1 << (n / 64 / 3)], lower: sets, upper: sets }
        });
        all.filter(move |assignment| assignment.hull(self) == self)
    }

    /// The strongest state that allows all that either does.
    pub fn hull(self, other: Self) -> Self {
        Self {
            ints: [0, 1].map(|i| self.ints[i] | other.ints[i]),
            lower: [0, 1, 2].map(|s| self.lower[s] & other.lower[s]),
            upper: [0, 1, 2].map(|s| self.upper[s] | other.upper[s]),
        }
    }

    pub fn formula(self) -> Formula {
        let sets = (0..3).flat_map(|s| [Includes(s, self.lower[s]), Within(s, self.upper[s])]);
        All(sets.chain((0..2).map(|i| In(i, self.ints[i]))).collect())
    }
}

impl Formula {
    pub fn holds(&self, assignment: State) -> bool {
        let (int, set) = (assignment.ints, assignment.lower);
        match *self {
            In(i, mask) => int[i] & mask != 0,
            NotIn(i, mask) => int[i] & mask == 0,
            IntEqual(i, j) => int[i] == int[j],
            Includes(s, mask) => mask & !set[s] == 0,
            Excludes(s, mask) => mask & set[s] == 0,
            Within(s, mask) => set[s] & !mask == 0,
            Is(s, mask) => set[s] == mask,
            Size(s, min, max) => (min..=max).contains(&(set[s].count_ones() as usize)),
            SetEqual(s, t) => set[s] == set[t],
            Disjoint(s, t) => set[s] & set[t] == 0,
            Subset(s, t) => set[s] & !set[t] == 0,
            SubsetOfUnion(s, a, b) => set[s] & !(set[a] | set[b]) == 0,
            Partition(s, ref parts) => {
                let add =
                    |union: u8, &part: &usize| (union & set[part] == 0).then(|| union | set[part]);
                parts.iter().try_fold(0, add) == Some(set[s])
            }
            Intersection(s, a, b) => set[s] == set[a] & set[b],
            Union(s, a, b) => set[s] == set[a] | set[b],
            Difference(s, a, b) => set[s] == set[a] & !set[b],
            Different(i, j) => int[i] != int[j],
            Less(i, j) => int[i] < int[j],
            Member(i, s) => int[i] & set[s] != 0,
            SizeIs(s, i) => int[i] == 1 << set[s].count_ones(),
            LexLess(s, t) => set[s].reverse_bits() > set[t].reverse_bits(),
            LexLessOrEqual(s, t) => set[s].reverse_bits() >= set[t].reverse_bits(),
            All(ref formulas) => formulas.iter().all(|formula| formula.holds(assignment)),
            Any(ref formulas) => formulas.iter().any(|formula| formula.holds(assignment)),
        }
    }
}

/// The variables of the formulas in a store.
#[derive(Clone, Copy)]
pub struct World {
    pub ints: [IntVar; 2],
    pub sets: [SetVar; 3],
    elements: [u32; 3],
}

impl World {
    /// Elements in increasing order: at each width, and on both sides of each change of representation.
    pub const ELEMENTS: [[u32; 3]; 6] = [
        [0, 1, 2],
        [63, 64, 127],
        [5, 128, 255],
        [256, 300, 511],
        [511, 512, 4095],
        [4096, IntSet::MAX - 1, IntSet::MAX],
    ];

    pub fn new(elements: [u32; 3]) -> (Self, Store) {
        let mut store = Store::new();
        store.audit(true);
        let ints = [(); 2].map(|()| store.int_var(elements));
        let sets = [(); 3].map(|()| store.set_var([elements[0], elements[1]]));
        (Self { ints, sets, elements }, store)
    }

    pub fn state(&self, domains: &Domains) -> State {
        let mask =
            |set: &IntSet| (0..3).map(|e| u8::from(set.contains(self.elements[e])) << e).sum();
        State {
            ints: self.ints.map(|i| mask(domains.values(i))),
            lower: self.sets.map(|s| mask(domains.lower(s))),
            upper: self.sets.map(|s| mask(domains.upper(s))),
        }
    }

    pub fn constraint(&self, formula: &Formula) -> Constraint {
        let Self { ints: int, sets: set, elements } = self;
        let of = |mask: u8| {
            (0..3).filter(|e| mask >> e & 1 != 0).map(|e| elements[e]).collect::<IntSet>()
        };
        match *formula {
            In(i, mask) => int[i].within(of(mask)),
            NotIn(i, mask) => int[i].outside(of(mask)),
            IntEqual(i, j) => int[i].equals(int[j]),
            Includes(s, mask) => set[s].includes(of(mask)),
            Excludes(s, mask) => set[s].excludes(of(mask)),
            Within(s, mask) => set[s].within(of(mask)),
            Is(s, mask) => set[s].is(of(mask)),
            Size(s, min, max) => set[s].size(min..=max),
            SetEqual(s, t) => set[s].equals(set[t]),
            Disjoint(s, t) => set[s].disjoint(set[t]),
            Subset(s, t) => set[s].subset(set[t]),
            SubsetOfUnion(s, a, b) => set[s].subset_of_union(set[a], set[b]),
            Partition(s, ref parts) => set[s].partition(parts.iter().map(|&part| set[part])),
            Intersection(s, a, b) => set[s].is_intersection(set[a], set[b]),
            Union(s, a, b) => set[s].is_union(set[a], set[b]),
            Difference(s, a, b) => set[s].is_difference(set[a], set[b]),
            Different(i, j) => int[i].differs_from(int[j]),
            Less(i, j) => int[i].less_than(int[j]),
            Member(i, s) => int[i].member_of(set[s]),
            SizeIs(s, i) if *elements == [0, 1, 2] => set[s].size_is(int[i]),
            // Only there are the values of an integer the sizes themselves.
            SizeIs(s, i) => {
                Constraint::any((0..3).map(|n| set[s].size(n..=n) & int[i].is(elements[n])))
            }
            LexLess(s, t) => set[s].lex_less(set[t]),
            LexLessOrEqual(s, t) => set[s].lex_less_or_equal(set[t]),
            All(ref formulas) => Constraint::all(formulas.iter().map(|f| self.constraint(f))),
            Any(ref formulas) => Constraint::any(formulas.iter().map(|f| self.constraint(f))),
        }
    }
}
