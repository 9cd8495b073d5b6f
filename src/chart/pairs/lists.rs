//! Forms counted by the length of a chain, with or without a *mark* on one fragment of the chain.
//!
//! A [`List`] is like the `Chains` of counting: entry k has the forms with k fragments above the
//! anchor. A [`Marked`] table has only the forms in which one chosen fragment is above the anchor.
//! It keeps two chains that are yet to be interleaved: its row tells how many fragments must stand
//! above the mark, and its column how many may stand anywhere above the anchor. So another subgraph
//! only changes the columns, as it would change a list.
//!
//! If `every` is marked and stands directly above the verb, the table is `[[1]]`. One more
//! quantifier, with the list `[0, 1]`, makes it `[[0, 1]]`. That stands for 2 forms.

use num_bigint::BigInt;
use smallvec::{SmallVec, smallvec};

use crate::chart::number::Count;
use crate::limits::{Budget, Stop};

/// What forms are counted in. An entry of a table may be negative, though no result is.
pub(super) trait Number: Clone + PartialEq + From<u8> {
    const ZERO: Self;

    fn add(&mut self, other: &Self);
    fn subtract(&mut self, other: &Self);
    fn times(&self, other: &Self) -> Self;
    fn into_count(self) -> Count;
}

/// Nothing is ever divided, so a result that fits is exact whatever has wrapped around.
macro_rules! wrapping_number {
    ($word:ty) => {
        impl Number for $word {
            const ZERO: Self = 0;

            #[inline]
            fn add(&mut self, other: &Self) {
                *self = self.wrapping_add(*other);
            }

            #[inline]
            fn subtract(&mut self, other: &Self) {
                *self = self.wrapping_sub(*other);
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                self.wrapping_mul(*other)
            }

            fn into_count(self) -> Count {
                Count::Small(u128::from(self))
            }
        }
    };
}
wrapping_number!(u64);
wrapping_number!(u128);

impl Number for BigInt {
    const ZERO: Self = Self::ZERO;

    fn add(&mut self, other: &Self) {
        *self += other;
    }

    fn subtract(&mut self, other: &Self) {
        *self -= other;
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn into_count(self) -> Count {
        self.into_parts().1.into()
    }
}

pub(super) type List<N> = SmallVec<[N; 8]>;

/// Moves the anchor to a new fragment that may stand anywhere in these chains.
pub(super) fn raise<N: Number>(list: &mut [N]) {
    for length in (1..list.len()).rev() {
        let (shorter, longer) = list.split_at_mut(length);
        shorter[length - 1].add(&longer[0]);
    }
}

#[derive(Clone)]
pub(super) struct Marked<N> {
    width: usize,
    cells: Vec<N>,
}

impl<N: Number> Marked<N> {
    /// No form at all.
    pub(super) const NONE: Self = Self { width: 1, cells: Vec::new() };

    /// Marks the anchor of `list`, and moves the anchor to a new fragment directly below it.
    pub(super) fn below(list: &[N]) -> Self {
        Self { width: 1, cells: list.to_vec() }
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn is_none(&self) -> bool {
        self.cells.is_empty()
    }

    fn rows(&self) -> std::slice::Chunks<'_, N> {
        self.cells.chunks(self.width)
    }

    pub(super) fn add(&mut self, mut more: Self) {
        if self.is_none() || more.width > self.width {
            std::mem::swap(self, &mut more);
        }
        self.cells.resize(self.len().max(more.rows().len() * self.width), N::ZERO);
        for (sums, row) in self.cells.chunks_mut(self.width).zip(more.rows()) {
            sums.iter_mut().zip(row).for_each(|(sum, forms)| sum.add(forms));
        }
    }

    /// Moves the anchor to a new fragment that may stand anywhere in the chain below the mark.
    pub(super) fn raise(&mut self) {
        self.cells.chunks_mut(self.width).for_each(raise);
    }
}

/// Joins subgraphs that share only the anchor.
pub(super) struct Interleaver<'a, N> {
    pub budget: &'a mut Budget,
    /// About what one number takes.
    pub bytes: usize,
    /// Chains of a and b fragments interleave in `ways[a][b]` ways, which is (a + b choose a).
    ways: Vec<Vec<N>>,
}

impl<'a, N: Number> Interleaver<'a, N> {
    /// For a graph with so many `forms`.
    pub(super) fn new(budget: &'a mut Budget, forms: &Count) -> Self {
        Self { budget, bytes: size_of::<N>() + forms.heap_bytes(), ways: Vec::new() }
    }

    /// Accounts for `products`, and makes `ways` hold at least so many rows and columns.
    fn prepare(&mut self, products: usize, rows: usize, columns: usize) -> Result<(), Stop> {
        self.budget.spend(products.saturating_mul(self.bytes / 8))?;
        let (old_rows, old_columns) = (self.ways.len(), self.ways.first().map_or(0, Vec::len));
        if rows > old_rows || columns > old_columns {
            let grown = |wanted: usize, old| if wanted > old { wanted * 3 / 2 + 4 } else { old };
            let (rows, columns) = (grown(rows, old_rows), grown(columns, old_columns));
            self.budget.claim((rows * columns - old_rows * old_columns) * self.bytes)?;
            let mut row = vec![N::from(1); columns];
            self.ways.clear();
            for _ in 0..rows {
                self.ways.push(row.clone());
                row.reverse();
                raise(&mut row);
                row.reverse();
            }
        }
        Ok(())
    }

    /// Adds the forms of `more` to `sum`, each with a chain that is longer by `growth`. The sum is
    /// kept, so its memory is claimed.
    pub(super) fn add(&mut self, sum: &mut List<N>, more: &[N], growth: usize) -> Result<(), Stop> {
        let length = sum.len().max(more.len() + growth);
        self.budget.claim((length - sum.len()) * self.bytes)?;
        sum.resize(length, N::ZERO);
        sum[growth..].iter_mut().zip(more).for_each(|(sum, forms)| sum.add(forms));
        Ok(())
    }

    pub(super) fn lists(&mut self, one: &[N], other: &[N]) -> Result<List<N>, Stop> {
        let (long, short) = if one.len() < other.len() { (other, one) } else { (one, other) };
        if let [factor] = short {
            self.budget.spend(long.len() * self.bytes / 8)?;
            return Ok(long.iter().map(|forms| forms.times(factor)).collect());
        }
        self.prepare(long.len() * short.len(), long.len(), short.len())?;
        let mut joined: List<N> = smallvec![N::ZERO; long.len() + short.len() - 1];
        for (a, x) in long.iter().enumerate().filter(|(_, x)| **x != N::ZERO) {
            for ((sum, y), ways) in joined[a..].iter_mut().zip(short).zip(&self.ways[a]) {
                sum.add(&x.times(y).times(ways));
            }
        }
        Ok(joined)
    }

    /// For each of `lists`, all the others joined.
    pub(super) fn all_but_one(&mut self, lists: &[&List<N>]) -> Result<Vec<List<N>>, Stop> {
        let mut joined: Vec<List<N>> = vec![smallvec![N::from(1)]; lists.len()];
        for at in 1..lists.len() {
            joined[at] = self.lists(&joined[at - 1], lists[at - 1])?;
        }
        let mut later: List<N> = smallvec![N::from(1)];
        for at in (1..lists.len()).rev() {
            later = self.lists(&later, lists[at])?;
            joined[at - 1] = self.lists(&joined[at - 1], &later)?;
        }
        self.budget.claim(joined.iter().map(|list| list.len() * self.bytes).sum())?;
        Ok(joined)
    }

    /// Joins a table and a list.
    pub(super) fn marked(&mut self, table: &Marked<N>, list: &[N]) -> Result<Marked<N>, Stop> {
        self.prepare(table.len() * list.len(), table.width, list.len())?;
        if list == [N::from(1)] {
            return Ok(table.clone());
        }
        let (rows, width) = (table.rows().len(), table.width + list.len() - 1);
        self.budget.has_room(rows * width * self.bytes)?;
        let (mut cells, mut factors) = (vec![N::ZERO; rows * width], SmallVec::<[N; 32]>::new());
        let shortest = list.iter().position(|forms| *forms != N::ZERO).unwrap_or(0);
        for (column, ways) in self.ways[..table.width].iter().enumerate() {
            factors.clear();
            factors.extend(list.iter().zip(ways).skip(shortest).map(|(y, ways)| y.times(ways)));
            for row in 0..rows {
                let x = &table.cells[row * table.width + column];
                if *x != N::ZERO {
                    let sums = &mut cells[row * width + column + shortest..][..factors.len()];
                    sums.iter_mut().zip(&factors).for_each(|(sum, y)| sum.add(&x.times(y)));
                }
            }
        }
        Ok(Marked { width, cells })
    }

    /// Moves the anchor of `table` to a new fragment below it. The old anchor joins the chain of
    /// the column, which may stand anywhere. But it must lie below the mark, so the forms in which
    /// it and all that chain stand above the mark are taken off.
    pub(super) fn lower(&mut self, table: &Marked<N>) -> Result<Marked<N>, Stop> {
        let (rows, width) = (table.rows().len(), table.width + 1);
        self.prepare(3 * table.len(), rows, width)?;
        let longest = |(above, row): (usize, &[N])| {
            row.iter().rposition(|forms| *forms != N::ZERO).map(|column| above + column + 1)
        };
        let new_rows = 1 + table.rows().enumerate().filter_map(longest).max().unwrap_or(0);
        self.budget.has_room(new_rows * width * self.bytes)?;
        let mut cells = vec![N::ZERO; new_rows * width];
        for (above, (row, ways)) in table.rows().zip(&self.ways).enumerate() {
            for (column, forms) in (1..).zip(row).filter(|(_, forms)| **forms != N::ZERO) {
                cells[above * width + column] = forms.clone();
                cells[(above + column) * width].subtract(&forms.times(&ways[column]));
            }
        }
        Ok(Marked { width, cells })
    }

    /// The number of forms of a table and a list together.
    pub(super) fn total(&mut self, table: &Marked<N>, list: &[N]) -> Result<N, Stop> {
        let rows = table.rows().len();
        self.prepare(table.len(), rows + 1, table.width)?;
        // The mark is the lowest fragment of the chain of its row.
        let mut chains: SmallVec<[N; 32]> = smallvec![N::ZERO; rows + table.width];
        for (above, row) in (1..).zip(table.rows()) {
            for ((sum, forms), ways) in chains[above..].iter_mut().zip(row).zip(&self.ways[above]) {
                sum.add(&forms.times(ways));
            }
        }
        let mut total = N::ZERO;
        self.lists(&chains, list)?.iter().for_each(|forms| total.add(forms));
        Ok(total)
    }
}
