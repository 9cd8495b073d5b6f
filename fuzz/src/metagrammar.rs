//! A metagrammar is refused with a place, or compiles to well-formed XML.

use domset::format::Limits;
use domset::metagrammar::{Compiler, Loader, Output, Severity};
use quick_xml::events::Event;

/// Reads `data` as a metagrammar, and compiles, explains and draws a little of it.
pub fn metagrammar(data: &[u8]) {
    let mut limits = Limits::default();
    limits.memory = Some(1 << 20);
    // The fuzzer must not read the files of its working directory.
    if String::from_utf8_lossy(data).replace('\0', "").contains("include") {
        return;
    }
    let grammar = match Loader::new().limits(limits).read(data, "fuzz.mg") {
        Ok(grammar) => grammar,
        Err(diagnostics) => {
            let error = diagnostics.iter().find(|own| own.severity() == Severity::Error).unwrap();
            return assert!(error.place().is_some() || error.code() == "input", "{error}");
        }
    };
    let compiler =
        || Compiler::new(&grammar).solver(super::solver()).max_entries(50).max_derivations(500);
    let mut xml = Vec::new();
    if compiler().write(Output::Xml, &mut xml, &mut drop).is_ok() {
        let (mut reader, mut entries) = (quick_xml::Reader::from_reader(&xml[..]), 0);
        loop {
            match reader.read_event().unwrap() {
                Event::Start(tag) if ["entry", "lemma", "morph"].contains(&tag.name().as_ref()) => {
                    entries += 1
                }
                Event::Eof => break,
                _ => {}
            }
        }
        let listed: Result<Vec<_>, _> = compiler().entries().collect();
        listed.into_iter().for_each(|listed| assert_eq!(listed.len(), entries));
    }
    // These may stop at a limit, but must not panic.
    compiler().family_names().take(2).for_each(|family| _ = compiler().explain(family));
    let _ = compiler().picture(&mut drop).map(|picture| picture.svg());
    let _ = compiler().page("", &mut std::io::sink(), &mut drop);
    let _ = compiler().write_hierarchy(&mut std::io::sink());
}
