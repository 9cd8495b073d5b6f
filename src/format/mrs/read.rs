//! Reading an MRS from a string.

use std::str::FromStr;

use crate::error::{Error, ErrorKind};
use crate::format::descriptor::Read;
use crate::format::source::Source;
use crate::format::{Format, Limits, signs};
use crate::mrs::Mrs;

impl FromStr for Mrs {
    type Err = Error;

    /// Reads a text that holds exactly one MRS or DMRS, in any format.
    fn from_str(text: &str) -> Result<Self, Error> {
        let source = Source::from_text(text, None, Limits::default());
        let reader = |format: Format| match format.descriptor().read {
            Read::Mrss(read) => Some(read),
            Read::Trees(_) | Read::Features(_) => None,
        };
        let formats = Vec::from_iter(Format::ALL.iter().copied().filter(|&f| reader(f).is_some()));
        let format = signs::search(source.rest(), &formats).unwrap_or(Format::SimpleMrs);
        let mut all = reader(format).expect("a format of MRSs")(source).map(|entry| entry.value);
        match (all.next().transpose()?, all.next().transpose()?) {
            (Some(mrs), None) => Ok(mrs),
            (None, _) => Err(Error::new(ErrorKind::Syntax, "the text holds no MRS")),
            _ => Err(Error::new(ErrorKind::Syntax, "the text holds more than one MRS")),
        }
    }
}
