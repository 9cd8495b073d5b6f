//! Constraints with their meaning, over three sets of two elements and two integers of three values.

use propagators::{Constraint, Domains, IntSet, IntVar, SetVar, Store, Sum};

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
    /// The factors of I0, I1, |S0|, `0 ∈ S0` and `1 ∈ S1`, how that compares, and with what.
    Linear([i64; 5], Comparison, i64),
    AllDifferent(Vec<usize>),
    NthInt(usize, usize, Vec<usize>),
    NthSet(usize, usize, Vec<usize>),
    UnionOf(usize, usize, Vec<usize>),
    Not(Box<Formula>),
    Reified(Box<Formula>, usize),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

use Formula::*;

#[derive(Clone, Copy, Debug)]
pub enum Comparison {
    AtMost,
    AtLeast,
    Is,
    IsNot,
}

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
        let ints = (0..9).map(|n| [1 << (n % 3), 1 << (n / 3)]);
        let sets = (0..64).map(|n: u8| [0, 2, 4].map(|shift| n >> shift & 3));
        let is_within = move |part: &Self| part.hull(self) == self;
        ints.map(move |ints| Self { ints, ..self }).filter(is_within).flat_map(move |part| {
            sets.clone()
                .map(move |sets| Self { lower: sets, upper: sets, ..part })
                .filter(is_within)
        })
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
        let value = |i: usize| int[i].trailing_zeros() as usize;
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
            Linear(factors, comparison, k) => {
                let terms = [
                    value(0) as u8,
                    value(1) as u8,
                    set[0].count_ones() as u8,
                    set[0] & 1,
                    set[1] >> 1,
                ];
                let sum: i64 = factors.iter().zip(terms).map(|(f, term)| f * i64::from(term)).sum();
                [sum <= k, sum >= k, sum == k, sum != k][comparison as usize]
            }
            AllDifferent(ref ints) => {
                ints.iter().fold(0, |all, &i| all | int[i]).count_ones() as usize == ints.len()
            }
            NthInt(x, i, ref list) => list.get(value(i)).is_some_and(|&y| int[x] == int[y]),
            NthSet(s, i, ref list) => list.get(value(i)).is_some_and(|&t| set[s] == set[t]),
            UnionOf(s, selector, ref list) => {
                let mut selected = (0..2).filter(|i| set[selector] >> i & 1 != 0);
                selected.try_fold(0, |union, i| Some(union | set[*list.get(i)?])) == Some(set[s])
            }
            Not(ref formula) => !formula.holds(assignment),
            Reified(ref formula, i) => value(i) == usize::from(formula.holds(assignment)),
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
            // These six mean what `holds` says only where the elements are 0, 1 and 2.
            Linear([a, b, c, d, e], comparison, k) => {
                let weights = set[0].weight([(0, d)]) + set[1].weight([(1, e), (700, 9)]);
                let sum = a * int[0] + b * int[1] + c * set[0].cardinality() + weights;
                [Sum::at_most, Sum::at_least, Sum::is, Sum::is_not][comparison as usize](sum, k)
            }
            AllDifferent(ref ints) => Constraint::all_different(ints.iter().map(|&i| int[i])),
            NthInt(x, i, ref list) => int[x].is_nth(int[i], list.iter().map(|&y| int[y])),
            NthSet(s, i, ref list) => set[s].is_nth(int[i], list.iter().map(|&t| set[t])),
            UnionOf(s, t, ref list) => set[s].is_union_of(set[t], list.iter().map(|&u| set[u])),
            Reified(ref formula, i) => self.constraint(formula).reified(int[i]),
            Not(ref formula) => !self.constraint(formula),
            All(ref formulas) => Constraint::all(formulas.iter().map(|f| self.constraint(f))),
            Any(ref formulas) => Constraint::any(formulas.iter().map(|f| self.constraint(f))),
        }
    }
}
