//! The flags of `compile`. The doc comments are the help text.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

pub(super) const EXAMPLES: &str = "\
Examples:
  domset compile examples/garden.mg -o garden.xml
  domset compile examples/garden.mg --explain Transitive
  domset compile synsem --force examples/garden.mg    # as XMG, into examples/garden.xml";

#[derive(Args)]
pub(in crate::cli) struct Compile {
    /// The metagrammar, or - for standard input. Or as for XMG: a compiler (synsem, synframe, lex
    /// or mph), the metagrammar and, unless it is the .xml beside that, the output
    #[arg(value_name = "FILE", required = true)]
    pub words: Vec<PathBuf>,
    /// Compile this class in place of those of the `value` lines; may be repeated
    #[arg(long = "family", value_name = "CLASS")]
    pub families: Vec<String>,
    /// Tell where the derivations of this class were lost, and why; may be repeated
    #[arg(long, value_name = "CLASS", conflicts_with_all = ["families", "to"])]
    pub explain: Vec<String>,
    /// What to write; by default what the extension of --output stands for, or else XML
    #[arg(long, value_name = "F", conflicts_with_all = ["json", "quiet"])]
    pub to: Option<Product>,
    /// Leave out an entry that equals an earlier one of its family
    #[arg(long)]
    pub unique: bool,
    /// Make it an error if something is undeclared or of the wrong type
    #[arg(long)]
    pub strict: bool,
    /// Do not check types at all
    #[arg(long, conflicts_with = "strict")]
    pub notype: bool,
    /// Expect Latin-1. It is read anyway, but with a warning
    #[arg(long)]
    pub latin: bool,
    /// After a compiler's name: replace the output if it exists
    #[arg(short, long)]
    pub force: bool,
    /// Also write the hierarchy of frame types, as NAME_more.mac beside the output
    #[arg(long)]
    pub more: bool,
    /// Warn of what these lemmas lack in that grammar, or these word forms in those lemmas; may be repeated
    #[arg(long, value_name = "FILE")]
    pub against: Vec<PathBuf>,
    /// Derivations of one family [default: 10000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    pub max_derivations: Option<u64>,
    /// Entries of one family, and types under --more [default: 1000000]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    pub max_entries: Option<u64>,
    #[arg(long, hide = true)]
    pub hierarchy: bool,
    #[arg(long, hide = true)]
    pub debug: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(in crate::cli) enum Product {
    /// The grammar, as XMG writes it
    Xml,
    /// The tree descriptions, one problem each
    Dom,
    /// A picture of each tree
    Svg,
    /// A page on which to browse the families
    #[value(alias = "htm")]
    Html,
}
