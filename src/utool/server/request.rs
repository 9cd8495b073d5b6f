//! A request, such as `<utool cmd='solve' output-codec='term-oz'><usr codec='chain' string='3'/></utool>`.

use std::io::Read;
use std::sync::{Mutex, PoisonError};

use super::entities::decoded_again;
use crate::format::xml::stream::{self, IllFormed, Tag};
use crate::format::{Limits, Reader};
use crate::reduce::Rules;
use crate::utool::codec::{InputCodec, OutputCodec};
use crate::utool::failure::{Code, Failure};
use crate::utool::job::Operation;
use crate::utool::usr::Usr;

/// The rules that any client sent last, which an empty `<filter/>` stands for.
pub(super) type LastRules = Mutex<Option<Rules>>;

pub(super) enum Request {
    Task(Box<Task>),
    Help,
    Version,
    Codecs,
}

pub(super) struct Task {
    pub operation: Operation,
    pub usr: Usr,
    /// Without one, the reply has no solved forms.
    pub codec: Option<&'static OutputCodec>,
    pub limit: Option<u64>,
    /// Whether `solvable` only decides, and does not count.
    pub no_chart: bool,
    pub rules: Option<Rules>,
}

impl Request {
    pub(super) fn read(
        input: impl Read + Send,
        limits: Limits,
        last: &LastRules,
    ) -> Result<Self, Failure> {
        let (root, [usr, filter]) =
            stream::read_element(Box::new(input), "utool", ["usr", "filter"])?;
        let command = root.get("cmd")?.filter(|_| root.name() == "utool");
        let no_command = || Failure::new(Code::NoSuchCommand, "expected <utool cmd='...'>");
        let operation = match &*command.ok_or_else(no_command)? {
            "help" => return Ok(Self::Help),
            "version" => return Ok(Self::Version),
            "display-codecs" => return Ok(Self::Codecs),
            name => Operation::named(name)?,
        };
        let no_usr = || Failure::new(Code::NoInput, "the request has no <usr> element");
        Ok(Self::Task(Box::new(Task {
            operation,
            codec: if operation.has_output() { output_codec(&root)? } else { None },
            limit: root.get("limit")?.map(|text| limit(&text)).transpose()?,
            no_chart: root.get("nochart")?.is_some_and(|text| text.eq_ignore_ascii_case("true")),
            usr: read_usr(&usr.ok_or_else(no_usr)?, operation, limits)?,
            rules: filter.map(|filter| rules(&filter, last)).transpose()?,
        })))
    }
}

impl From<IllFormed> for Failure {
    fn from(IllFormed(cause): IllFormed) -> Self {
        Self::new(Code::Parse, format!("the request is not well-formed XML: {cause}"))
    }
}

fn output_codec(root: &Tag) -> Result<Option<&'static OutputCodec>, Failure> {
    let Some(name) = root.get("output-codec")? else { return Ok(None) };
    let codec = OutputCodec::named(&name)?;
    codec.check_options(&root.get("output-codec-options")?.unwrap_or_default())?;
    Ok(Some(codec))
}

fn limit(text: &str) -> Result<u64, Failure> {
    text.trim().parse().map_err(|_| Failure::new(Code::Parse, "expected a whole number as `limit`"))
}

fn read_usr(tag: &Tag, operation: Operation, limits: Limits) -> Result<Usr, Failure> {
    let required = |key, code| {
        tag.get(key)?.ok_or_else(|| Failure::new(code, format!("<usr> has no attribute `{key}`")))
    };
    let (name, text) = (required("codec", Code::NoInputCodec)?, required("string", Code::NoInput)?);
    let codec = InputCodec::named(&name)?;
    let options = decoded_again(&tag.get("codec-options")?.unwrap_or_default());
    codec.check_options(&options, operation.is_solving())?;
    let read = |text: String| match codec.format {
        Some(format) => {
            Ok(Usr::read(&mut Reader::from_text(text).format(format).limits(limits))?.0)
        }
        None => Usr::chain(&text, limits),
    };
    // A USR that is XML itself has entities of its own, and may be ill-formed without them.
    let twice = decoded_again(&text);
    let has_entities = twice != text;
    read(twice).or_else(|failure| match has_entities && failure.code == Code::Parse as u8 {
        true => read(text).map_err(|_| failure),
        false => Err(failure),
    })
}

fn rules(filter: &Tag, last: &LastRules) -> Result<Rules, Failure> {
    let given = filter.get("rules")?.map(|text| Rules::parse_as_utool(&text)).transpose();
    let given = given.map_err(|error| Failure::of(&error, Code::Rules))?;
    let mut last = last.lock().unwrap_or_else(PoisonError::into_inner);
    *last = given.or(last.take());
    let none = || Failure::new(Code::Rules, "<filter> has no rules, and none were sent before");
    last.clone().ok_or_else(none)
}
