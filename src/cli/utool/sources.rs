//! The input, the codecs and the rules that the flags name.

use std::io::Read;
use std::path::Path;

use super::args::Flags;
use crate::cli::output::{belongs_to, complain};
use crate::cli::report::Plain;
use crate::format::Reader;
use crate::reduce::Rules;
use crate::utool::{Code, Failure, InputCodec, Operation, OutputCodec, Usr};

impl Flags {
    pub(super) fn input_codec(&self, operation: Operation) -> Result<&'static InputCodec, Failure> {
        let by_extension = self.input.as_deref().and_then(InputCodec::name_for);
        let name = self.input_codec.as_deref().or(by_extension).ok_or_else(|| {
            Failure::new(Code::NoInputCodec, "no extension tells the input codec; name it with -I")
        })?;
        let codec = InputCodec::named(name)?;
        codec.check_options(&self.input_codec_options, operation.is_solving())?;
        Ok(codec)
    }

    pub(super) fn output_codec(&self, input: &InputCodec) -> Result<&'static OutputCodec, Failure> {
        let by_extension = self.output.as_deref().and_then(OutputCodec::name_for);
        let codec = match self.output_codec.as_deref().or(by_extension) {
            Some(name) => OutputCodec::named(name)?,
            None => OutputCodec::named(input.name).map_err(|_| {
                let message = format!("{} is only read; name an output codec with -O", input.name);
                Failure::new(Code::NoOutputCodec, message)
            })?,
        };
        codec.check_options(&self.output_codec_options)?;
        Ok(codec)
    }

    pub(super) fn usr(&self, codec: &InputCodec) -> Result<Usr, Failure> {
        let no_input =
            || Failure::new(Code::NoInput, "name an input file, or - for standard input");
        let (path, limits) = (self.input.as_ref().ok_or_else(no_input)?, self.limits.on_input());
        let is_stdin = path == Path::new("-");
        let Some(format) = codec.format else {
            return Usr::chain(
                &if is_stdin { short_input()? } else { path.display().to_string() },
                limits,
            );
        };
        let reader = match is_stdin {
            true => Reader::new(std::io::stdin()),
            false => Reader::open(path).map_err(|error| Failure::of(&error, Code::Io))?,
        };
        let mut reader = reader.format(format).limits(limits);
        let (usr, warnings) = Usr::read(&mut reader)?;
        for warning in warnings {
            complain(&format!("utool: warning: {}\n", Plain(warning)));
        }
        // To look ahead in a pipe would be to wait for a writer that waits for us.
        let is_replaced = self.output.as_ref().is_some_and(|output| belongs_to(output, path));
        if (is_replaced || !is_stdin && path.is_file()) && reader.next().is_some() {
            if is_replaced {
                let message =
                    "the output would replace the input, and only its first graph is read";
                return Err(Failure::new(Code::Io, message));
            }
            complain("utool: warning: only the first graph is read; `domset solve` reads all\n");
        }
        Ok(usr)
    }

    pub(super) fn rules(&self) -> Result<Option<Rules>, Failure> {
        let rules = self
            .filter
            .as_ref()
            .map(|path| Rules::open_as_utool(path, self.limits.on_input()))
            .transpose();
        let rules = rules.map_err(|error| Failure::of(&error, Code::Rules))?;
        for warning in rules.iter().flat_map(Rules::warnings) {
            complain(&format!("utool: warning: {}\n", Plain(warning)));
        }
        Ok(rules)
    }
}

/// As much of standard input as a number could take.
fn short_input() -> Result<String, Failure> {
    let text = std::io::read_to_string(std::io::stdin().take(100));
    text.map_err(|error| Failure::of(&error.into(), Code::Io))
}
