//! `Item`, the base of `Problem`, `Mrs` and `Script`, and what all classes do alike.

use std::borrow::Cow;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use domset::ask::Inquiry;
use domset::draw::Picture;
use domset::format::{self, Content};
use domset::{Solver, Warning};
use pyo3::prelude::*;
use pyo3::types::{PySet, PyString, PyTuple};
use pyo3::{IntoPyObjectExt, PyClass, PyTypeInfo};

use crate::error::{OrRaise, UnsupportedError};
use crate::interrupt::detached;
use crate::records;

/// A `Problem`, an `Mrs` or a `Script`, with what its file says about it.
#[pyclass(module = "domset", subclass)]
pub struct Item {
    pub item: format::Item,
    /// The warnings about its text, which take their Python form before they are pickled.
    unpickled_flaws: Vec<(String, String)>,
    /// The kinds of flaw that were warned of, which all items of one `read` share.
    #[pyo3(get, set, name = "_batch")]
    batch: Option<Py<PySet>>,
}

/// `id`, `sentence`, `line`, and the code and message of each warning about the text.
type State = (Option<String>, Option<String>, Option<usize>, Vec<(String, String)>);

type Flaws<'py> = Bound<'py, PyTuple>;

impl Item {
    pub fn new(item: impl Into<format::Item>) -> Self {
        Self { item: item.into(), unpickled_flaws: Vec::new(), batch: None }
    }

    /// An object of the subclass `T`, which must be the one that fits the content.
    pub fn wrap<T: PyClass<BaseType = Self>>(
        py: Python<'_>,
        subclass: T,
        item: impl Into<format::Item>,
    ) -> PyResult<Bound<'_, PyAny>> {
        let base = PyClassInitializer::from(Self::new(item));
        Ok(Bound::new(py, base.add_subclass(subclass))?.into_any())
    }

    /// The value of `__copy__` for an object of the subclass `T`.
    pub fn copy<'py, T: PyClass<BaseType = Self>>(
        &self,
        py: Python<'py>,
        subclass: T,
    ) -> PyResult<Bound<'py, PyAny>> {
        let copy = Self::wrap(py, subclass, self.item.content.clone())?;
        copy.cast::<Self>()?.borrow_mut().__setstate__(self.__getstate__());
        Ok(copy)
    }

    /// The tree description that this is or, for an MRS that is a net, stands for.
    pub fn problem(&self) -> PyResult<domset::Problem> {
        match &self.item.content {
            Content::Problem(problem) => Ok(problem.clone()),
            Content::Mrs(mrs) => mrs.to_problem().or_raise(),
            _ => Err(UnsupportedError::new_err("feature constraints describe no one tree")),
        }
    }

    /// The warnings about its text, and then the `others`.
    pub fn flaws_with<'py>(&self, py: Python<'py>, others: &[Warning]) -> PyResult<Flaws<'py>> {
        let of_text = self.__getstate__().3.into_iter().map(|f| records::record(py, "Flaw", f));
        records::tuple(py, of_text.chain(others.iter().map(|warning| records::flaw(py, warning))))
    }

    /// `<Class 'id' summary>`
    pub fn describe(&self, py: Python<'_>, class: &str, summary: &str) -> PyResult<String> {
        let id = self.item.id.as_ref().map(|id| PyString::new(py, id).repr()).transpose()?;
        let class = id.map_or_else(|| class.into(), |id| format!("{class} {id}"));
        Ok(describe(&class, summary))
    }
}

#[pymethods]
impl Item {
    /// Its name, where the format has one.
    #[getter]
    fn id(&self) -> Option<&str> {
        self.item.id.as_deref()
    }

    /// The sentence that it belongs to, where the format has one.
    #[getter]
    fn sentence(&self) -> Option<&str> {
        self.item.sentence.as_deref()
    }

    /// The line of its file on which it starts.
    #[getter]
    fn line(&self) -> Option<usize> {
        self.item.line
    }

    /// Its flaws that do not prevent an answer.
    #[getter]
    fn warnings<'py>(&self, py: Python<'py>) -> PyResult<Flaws<'py>> {
        let of_scope = match &self.item.content {
            Content::Mrs(mrs) => mrs.warnings(),
            _ => Vec::new(),
        };
        self.flaws_with(py, &of_scope)
    }

    /// `warnings`, but for those that there is no memory to look for.
    fn _flaws<'py>(&self, py: Python<'py>, max_memory: Option<usize>) -> PyResult<Flaws<'py>> {
        let solver = max_memory.into_iter().fold(Solver::new(), Solver::max_memory);
        let inquiry = Inquiry::new("warnings", Cow::Borrowed(&self.item), &solver);
        self.flaws_with(py, &detached(py, || inquiry.flaws())?)
    }

    pub fn __getstate__(&self) -> State {
        let format::Item { id, sentence, line, warnings, .. } = &self.item;
        let flaws = warnings.iter().map(|warning| (warning.code.into(), warning.message.clone()));
        (id.clone(), sentence.clone(), *line, flaws.chain(self.unpickled_flaws.clone()).collect())
    }

    fn __setstate__(&mut self, state: State) {
        (self.item.id, self.item.sentence, self.item.line, self.unpickled_flaws) = state;
    }
}

/// What `reader` holds, if that is one sound item, with the warnings that `FromStr` would drop.
pub fn only(mut reader: format::Reader) -> Option<(Content, Vec<Warning>)> {
    let item = reader.next()?.ok()?;
    reader.next().is_none().then_some((item.content, item.warnings))
}

/// `<Class summary>`, on one line of modest length.
pub fn describe(class: &str, summary: &str) -> String {
    const WIDTH: usize = 200;
    let start: String = summary.trim_end().chars().take(WIDTH).collect();
    let more = if start.len() < summary.trim_end().len() { "..." } else { "" };
    let gap = if start.is_empty() { "" } else { " " };
    format!("<{class}{gap}{}{more}>", start.replace('\n', "; "))
}

/// The value of `_repr_svg_`. Where there is no picture, a notebook shows the `repr`.
pub fn svg(
    py: Python<'_>,
    draw: impl FnOnce() -> Result<Picture, domset::Error> + Send,
) -> PyResult<Option<String>> {
    detached(py, || draw().ok().map(|picture| picture.svg()))
}

/// The value of `__reduce__` for an object that `T._restore(*arguments)` makes again.
pub fn reduce<'py, T: PyTypeInfo>(
    py: Python<'py>,
    arguments: impl IntoPyObject<'py>,
    item: Option<&Item>,
) -> PyResult<Bound<'py, PyAny>> {
    let restore = py.get_type::<T>().getattr("_restore")?;
    (restore, arguments.into_bound_py_any(py)?, item.map(Item::__getstate__)).into_bound_py_any(py)
}

/// The value of `__hash__`.
pub fn hash(value: impl Hash) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}
