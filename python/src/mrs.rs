//! `Mrs` and `Reading`

use domset::draw::Picture;
use domset::format::{Content, Format, Notation, Reader, Writer};
use domset::restore;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyString, PyTuple, PyType};

use crate::error::{OrRaise, damaged_pickle, warn_of};
use crate::interrupt::detached;
use crate::item::{self, Item};
use crate::problem::Problem;
use crate::source::Source;

/// A structure of Minimal Recursion Semantics, from text in any of its formats or from a PyDelphin
/// `MRS`. `str` writes it as SimpleMRS.
#[pyclass(module = "domset", extends = Item)]
pub struct Mrs;

fn inner<'a>(this: &'a PyRef<'_, Mrs>) -> &'a domset::mrs::Mrs {
    match &this.as_super().item.content {
        Content::Mrs(mrs) => mrs,
        _ => unreachable!("the class of an item is that of its content"),
    }
}

fn text(mrs: &domset::mrs::Mrs, format: Format) -> PyResult<String> {
    let mut writer = Writer::new(Vec::new(), format).or_raise()?;
    writer.write(&mrs.clone().into()).or_raise()?;
    Ok(String::from_utf8_lossy(&writer.finish().or_raise()?).into_owned())
}

fn to_delphin<'py>(py: Python<'py>, mrs: &domset::mrs::Mrs) -> PyResult<Bound<'py, PyAny>> {
    py.import("domset._delphin")?.call_method1("from_json", (text(mrs, Format::MrsJsonLines)?,))
}

#[pymethods]
impl Mrs {
    #[new]
    fn new(source: Bound<'_, PyAny>) -> PyResult<PyClassInitializer<Self>> {
        let py = source.py();
        let (mrs, warnings) = if source.is_instance_of::<PyString>() {
            let text: &str = source.extract()?;
            match detached(py, || item::only(Reader::from_text(text)))? {
                Some((Content::Mrs(mrs), warnings)) => (mrs, warnings),
                _ => (detached(py, || text.parse::<domset::mrs::Mrs>())?.or_raise()?, Vec::new()),
            }
        } else {
            // A reader also tells what is lost when a DMRS becomes an MRS.
            let json = py.import("domset._delphin")?.call_method1("to_json", (source,))?;
            let mut reader = Reader::from_text(json.extract::<String>()?).format(Format::MrsJson);
            let item =
                detached(py, || reader.next())?.expect("the text is an object").or_raise()?;
            let Content::Mrs(mrs) = item.content else { unreachable!("the format is one of MRS") };
            (mrs, item.warnings)
        };
        let (id, sentence) = (mrs.identifier().map(Into::into), mrs.surface().map(Into::into));
        let mut base = Item::new(mrs);
        (base.item.id, base.item.sentence, base.item.warnings) = (id, sentence, warnings);
        Ok(PyClassInitializer::from(base).add_subclass(Self))
    }

    /// The predicate of each predication, as it was spelled.
    #[getter]
    fn predicates(this: PyRef<'_, Self>) -> PyResult<Bound<'_, PyTuple>> {
        PyTuple::new(this.py(), inner(&this).predications().map(|p| p.predicate()))
    }

    /// The same MRS as a PyDelphin object.
    fn to_delphin(this: PyRef<'_, Self>) -> PyResult<Bound<'_, PyAny>> {
        to_delphin(this.py(), inner(&this))
    }

    /// The dominance graph whose solved forms are the readings. Only a net has one.
    fn to_problem(this: PyRef<'_, Self>) -> PyResult<Bound<'_, PyAny>> {
        Item::wrap(this.py(), Problem, this.as_super().problem()?)
    }

    fn __eq__(this: PyRef<'_, Self>, other: PyRef<'_, Self>) -> bool {
        inner(&this) == inner(&other)
    }

    fn __hash__(this: PyRef<'_, Self>) -> u64 {
        item::hash(Self::__str__(this))
    }

    fn __str__(this: PyRef<'_, Self>) -> String {
        inner(&this).to_string()
    }

    fn __repr__(this: PyRef<'_, Self>) -> PyResult<String> {
        let predicates: Vec<_> = inner(&this).predications().map(|p| p.predicate()).collect();
        this.as_super().describe(this.py(), "Mrs", &predicates.join(" "))
    }

    fn _repr_svg_(this: PyRef<'_, Self>) -> PyResult<Option<String>> {
        let mrs = inner(&this);
        item::svg(this.py(), || Picture::mrs(mrs))
    }

    fn __copy__(this: PyRef<'_, Self>) -> PyResult<Bound<'_, PyAny>> {
        this.as_super().copy(this.py(), Self)
    }

    fn __reduce__(this: PyRef<'_, Self>) -> PyResult<Bound<'_, PyAny>> {
        // Of the formats, only this one holds every MRS.
        let saved = text(inner(&this), Format::MrsProlog)?;
        item::reduce::<Self>(this.py(), (saved,), Some(this.as_super()))
    }

    #[classmethod]
    fn _restore<'py>(class: Bound<'py, PyType>, saved: &str) -> PyResult<Bound<'py, PyAny>> {
        Item::wrap(
            class.py(),
            Self,
            saved.parse::<domset::mrs::Mrs>().map_err(|_| damaged_pickle())?,
        )
    }
}

fn as_logic(
    py: Python<'_>,
    reading: &domset::mrs::Reading<'_>,
    notation: Notation,
    name: &str,
    rules: Option<Source>,
) -> PyResult<String> {
    let (rules, mut text) = (rules.map(|own| own.rules(py)).transpose()?, String::new());
    warn_of(
        py,
        notation.write_reading_under(&rules.unwrap_or_default(), reading, name, &mut text),
    )?;
    Ok(text)
}

/// One way to resolve the scope of an MRS. `str` gives its formula.
#[pyclass(module = "domset", frozen)]
pub struct Reading {
    pub reading: domset::mrs::Reading<'static>,
    pub mrs: Py<Item>,
}

#[pymethods]
impl Reading {
    /// The reading with variables and constants: `_every_q(x3, _heron_n_1(x3), _wade_v_1(e2, x3))`.
    #[getter]
    fn formula(&self) -> String {
        self.reading.formula()
    }

    /// The reading as a tree of predicates: `_every_q(_heron_n_1, _wade_v_1)`.
    #[getter]
    fn term(&self) -> String {
        self.reading.term()
    }

    /// For each hole, the top too, the label that fills it.
    #[getter]
    fn plugging<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyDict>> {
        self.reading.plugging().into_py_dict(py)
    }

    /// The MRS that this is a reading of.
    #[getter]
    fn mrs(&self) -> &Py<Item> {
        &self.mrs
    }

    /// The reading as an MRS, with labels in place of holes and no handle constraints.
    fn scoped<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        Item::wrap(py, Mrs, self.reading.scoped())
    }

    /// The reading as a closed first-order formula in TPTP, `fof(name, axiom, ...).` It warns if a
    /// part has no first-order meaning, and is left as an uninterpreted atom. `rules` say what words
    /// mean: the name of a built-in set, text or a `Path`.
    #[pyo3(signature = (name = "reading", *, rules = None))]
    fn to_tptp(&self, py: Python<'_>, name: &str, rules: Option<Source>) -> PyResult<String> {
        as_logic(py, &self.reading, Notation::Tptp, name, rules)
    }

    /// The formula of `to_tptp` as an SMT-LIB script: its declarations and one `assert`.
    #[pyo3(signature = (name = "reading", *, rules = None))]
    fn to_smt_lib(&self, py: Python<'_>, name: &str, rules: Option<Source>) -> PyResult<String> {
        as_logic(py, &self.reading, Notation::SmtLib, name, rules)
    }

    /// The scoped MRS as a PyDelphin object.
    fn to_delphin<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        to_delphin(py, &self.reading.scoped())
    }

    /// Its line in the output of `domset solve --json`.
    fn to_json(&self) -> PyResult<String> {
        crate::form::json_line(|json| json.reading(&self.reading))
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.reading == other.reading
    }

    fn __hash__(&self) -> u64 {
        item::hash(self.reading.plugging().collect::<Vec<_>>())
    }

    fn __str__(&self) -> String {
        self.formula()
    }

    fn __repr__(&self) -> String {
        item::describe("Reading", &self.formula())
    }

    fn _repr_svg_(&self, py: Python<'_>) -> PyResult<Option<String>> {
        item::svg(py, || Picture::reading(&self.reading))
    }

    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        item::reduce::<Self>(py, (&self.mrs, self.reading.plugging().collect::<Vec<_>>()), None)
    }

    #[classmethod]
    fn _restore(
        _class: Bound<'_, PyType>,
        mrs: Bound<'_, Mrs>,
        plugging: Vec<(String, String)>,
    ) -> PyResult<Self> {
        let reading =
            restore::reading(inner(&mrs.borrow()), &plugging).ok_or_else(damaged_pickle)?;
        Ok(Self { reading, mrs: mrs.into_super().unbind() })
    }
}
