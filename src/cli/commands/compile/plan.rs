//! What to read and where to write, by our command line or by XMG's.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use crate::cli::args::{Compile, Options, Product};
use crate::cli::commands::misuse;
use crate::cli::output::complain;
use crate::error::Error;
use crate::metagrammar::Resource;

pub(super) struct Plan<'a> {
    pub input: &'a Path,
    /// What a compiler's name has asked for. With one, the command line is XMG's.
    pub resource: Option<Resource>,
    /// `None` is standard output.
    pub output: Option<PathBuf>,
    /// `None` if the families are only counted or explained.
    pub product: Option<Product>,
    /// Where the hierarchy of frame types goes.
    pub more: Option<PathBuf>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(options: &'a Options, arguments: &'a Compile) -> Result<Self, Error> {
        let (resource, input, output) = match (&arguments.words[..], options.output.clone()) {
            ([only], _) if !only.exists() && compiler(only).is_ok() => {
                return misuse("the name of a metagrammar must follow that of the compiler");
            }
            ([input], output) => (None, input, output),
            ([first, _, ..], _) if first.extension().is_some() => {
                return misuse(
                    "`compile` takes one file, which may include others; the output follows -o",
                );
            }
            ([name, input], output) => {
                let beside = (input != Path::new("-")).then(|| input.with_extension("xml"));
                (Some(compiler(name)?), input, output.or(beside))
            }
            ([name, input, output], None) => (Some(compiler(name)?), input, Some(output.clone())),
            _ => return misuse("after the compiler come one metagrammar and at most one output"),
        };
        let output = output.filter(|path| path != Path::new("-"));
        if arguments.hierarchy {
            return misuse(
                "domset does not have XMG's --hierarchy; `-o grammar.html` shows the classes of each tree",
            );
        } else if resource.is_some() && options.json {
            return misuse(
                "XMG's --json is a format that domset does not write; without a compiler's name, --json counts the entries",
            );
        } else if resource.is_some()
            && (options.quiet || !arguments.explain.is_empty() || arguments.to.is_some())
        {
            return misuse(
                "--explain, --quiet and --to are not for XMG's command line; leave out the compiler's name",
            );
        }
        let product = match resource {
            Some(_) => Some(Product::Xml),
            None if options.json || options.quiet || !arguments.explain.is_empty() => None,
            None => {
                arguments.to.or_else(|| by_extension(output.as_deref()?)).or(Some(Product::Xml))
            }
        };
        let more = arguments.more.then(|| {
            let mut name = output.as_deref().unwrap_or(input).with_extension("").into_os_string();
            name.push("_more.mac");
            PathBuf::from(name)
        });
        if arguments.more && output.is_none() && input == Path::new("-") {
            return misuse("--more writes beside the output or the input, and neither is a file");
        }
        let taken = output.iter().chain(&more).find(|path| path.is_file());
        if let Some(path) = taken.filter(|_| resource.is_some() && !arguments.force) {
            return misuse(&format!("{} exists already; --force replaces it", path.display()));
        }
        let idle = [
            (arguments.debug, "--debug has no effect; --explain tells why a tree is missing"),
            (
                arguments.force && resource.is_none(),
                "--force has no effect without a compiler's name",
            ),
            (
                arguments.unique && product == Some(Product::Dom),
                "--unique has no effect on descriptions",
            ),
        ];
        for (_, warning) in idle.iter().filter(|(is_idle, _)| *is_idle) {
            complain(&format!("domset: warning: {warning}\n"));
        }
        Ok(Self { input, resource, output, product, more })
    }
}

fn compiler(name: &Path) -> Result<Resource, Error> {
    name.to_string_lossy().parse()
}

fn by_extension(path: &Path) -> Option<Product> {
    let path = if path.extension()? == "gz" { Path::new(path.file_stem()?) } else { path };
    Product::from_str(path.extension()?.to_str()?, true).ok()
}

/// Moves XMG's flags from before `compile` to after it. Through a link named `xmg`, refuses the
/// commands with which XMG builds its compilers.
pub(in crate::cli) fn as_xmg(args: &mut [OsString]) -> Result<(), Error> {
    let is_among = |arg: &OsString, words: &[&str]| words.iter().any(|word| arg == word);
    let Some((program, args)) = args.split_first_mut() else { return Ok(()) };
    let flags = ["--force", "-f", "--more", "--notype", "--latin"];
    let first = args.iter().take_while(|arg| is_among(arg, &flags)).count();
    let is_xmg = Path::new(program).file_stem().is_some_and(|name| name == "xmg");
    match args.get(first) {
        Some(command) if command == "compile" => args[..=first].rotate_right(1),
        Some(command)
            if is_xmg
                && is_among(
                    command,
                    &["bootstrap", "build", "install", "gui", "startcompiler", "startbrick"],
                ) =>
        {
            return misuse(&format!(
                "of XMG's commands domset has only `compile`, which needs no `{}`",
                command.display()
            ));
        }
        _ => {}
    }
    Ok(())
}
