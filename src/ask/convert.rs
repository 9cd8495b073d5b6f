//! Writing an item in a format that holds another kind of problem, which takes a [`Solver`].

use std::borrow::Cow;
use std::io::Write;

use crate::error::{Error, ErrorKind, Limit, Warning};
use crate::format::{Content, Format, Item, Writer};
use crate::limits::Stop;
use crate::solver::Solver;

impl Solver {
    /// `item` as `format` takes it. An MRS may have to become a graph, within the limits.
    #[doc(hidden)]
    pub fn writable<'a>(
        &self,
        item: &'a Item,
        format: Format,
    ) -> Result<Result<Cow<'a, Item>, Stop>, Error> {
        let titled = |graph| Cow::Owned(Item { id: item.id.clone(), ..Item::from(graph) });
        match &item.content {
            Content::Mrs(mrs) if format.holds_graphs() => Ok(self.to_problem(mrs)?.map(titled)),
            _ => Ok(Ok(Cow::Borrowed(item))),
        }
    }
}

impl<W: Write> Writer<W> {
    /// Writes one problem, and returns warnings about what the format could not keep. If it cannot
    /// express the problem, that is an error, nothing is written, and the writer stays usable.
    ///
    /// An MRS keeps the item's id and sentence where the format has a place for them. It becomes a
    /// graph within the default limit on memory; [`Solver::to_problem`] offers other limits.
    pub fn write(&mut self, item: &Item) -> Result<Vec<Warning>, Error> {
        let item = Solver::new().writable(item, self.format)?.map_err(|stop| {
            let message =
                format!("{stop} while the MRS became a graph; `to_problem` takes a higher one");
            Error::new(ErrorKind::Limit, message).with_limit(Limit::Memory)
        })?;
        self.write_as_it_is(&item)
    }
}
