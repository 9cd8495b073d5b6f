//! What `--proof` adds to a report.

use super::{Plain, Report};
use crate::{Proof, Stop, Warning};

impl Report<'_> {
    /// Shows the `proofs` of a verdict that has some, if they are wanted. `stop` tells why they are missing.
    pub(in crate::cli) fn proofs(&mut self, proofs: &[Proof], stop: Option<Stop>) {
        if !self.batch.options.proof {
            return;
        } else if let Some(stop) = stop {
            let message = format!("the verdict stands, but its proof is missing: {stop}");
            return self.warn([Warning::new("missing-proof", message)]);
        }
        match proofs {
            _ if !self.is_json() => {}
            [proof] => self.fields.written("proof", &proof.json()),
            _ => {
                let all = Vec::from_iter(proofs.iter().map(Proof::json));
                self.fields.written("proofs", &format!("[{}]", all.join(",")));
            }
        }
        for (index, proof) in proofs.iter().enumerate().filter(|_| self.wants_details()) {
            match proofs.len() {
                1 => self.line("proof:"),
                count => self.line(format_args!("proof {} of {count}:", index + 1)),
            }
            proof.to_string().lines().for_each(|line| self.line(format_args!("  {}", Plain(line))));
        }
    }
}
