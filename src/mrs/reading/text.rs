//! Readings as text. Each fragment is written once, in pieces, and a reading strings them together.

use std::sync::OnceLock;

use super::Reading;
use crate::constraint::Spelling;
use crate::graph::{Pieces, Token};
use crate::mrs::scope::in_role_order;
use crate::mrs::words::{predicate, quoted};
use crate::mrs::{Mrs, Value};

impl Reading<'_> {
    /// The reading with variables and constants: `_every_q(x3, _heron_n_1(x3), _wade_v_1(e2, x3))`.
    ///
    /// Arguments go by role, with BODY and CARG last. Predications that share a label are joined by
    /// ` & `.
    pub fn formula(&self) -> String {
        let mut text = String::new();
        self.write_formula(&mut text);
        text
    }

    /// Appends the [`formula`](Self::formula).
    pub fn write_formula(&self, out: &mut String) {
        self.mrs().formula_pieces().write_plugged(&self.0.above, out);
    }

    /// The tree of predicates alone: `_every_q(_heron_n_1, _wade_v_1)`. Those that share a label
    /// are joined by `&`.
    pub fn term(&self) -> String {
        let mut text = String::new();
        self.write_term(&mut text);
        text
    }

    /// Appends the [`term`](Self::term).
    pub fn write_term(&self, out: &mut String) {
        let mrs = self.mrs();
        mrs.pieces(&mrs.scope().term_pieces, term).write_plugged(&self.0.above, out);
    }
}

impl Mrs {
    /// The pieces of the [formulas](Reading::formula) of its readings.
    pub(crate) fn formula_pieces(&self) -> &Pieces {
        self.pieces(&self.scope().formula_pieces, formula)
    }

    /// `spell` appends the tokens of a node, and is used only to fill `pieces`.
    fn pieces<'a>(
        &self,
        pieces: &'a OnceLock<Pieces>,
        spell: fn(&Mrs, usize, &mut Vec<Token>),
    ) -> &'a Pieces {
        pieces.get_or_init(|| {
            let outline = &self.scope().outline;
            let roots = self.scope().fragments.iter().flat_map(|own| &own.roots);
            let roots = roots.map(|&root| outline.nodes[root].label.index());
            Pieces::of(roots, Spelling::OWN, |handle, tokens| {
                outline.labelled[handle].inspect(|&node| spell(self, node, tokens));
            })
        })
    }
}

fn formula(mrs: &Mrs, node: usize, tokens: &mut Vec<Token>) {
    let node = &mrs.scope().outline.nodes[node];
    let mut children = node.children.iter().peekable();
    for &position in &node.predications {
        let own = mrs.predication(position);
        let and = if position == node.predications[0] { "" } else { " & " };
        tokens.push(Token::Text(format!("{and}{}", predicate(own)).into()));
        let mut arguments = Vec::new();
        for (_, value) in in_role_order(own.arguments()) {
            arguments.push(match value {
                Value::Constant(constant) => Token::Text(quoted(constant).into()),
                // A handle that the node has mentioned before stands for itself.
                Value::Variable(variable) => children
                    .next_if(|next| (next.predication, next.handle) == (position, variable.index()))
                    .map_or_else(
                        || Token::Text(mrs.name(variable).to_owned().into()),
                        |child| Token::Child(child.handle),
                    ),
            });
        }
        let new_body = children.next_if(|next| next.predication == position);
        arguments.extend(new_body.map(|child| Token::Child(child.handle)));
        Token::bracket(arguments, tokens);
    }
}

fn term(mrs: &Mrs, node: usize, tokens: &mut Vec<Token>) {
    let node = &mrs.scope().outline.nodes[node];
    let names: Vec<_> = node.predications.iter().map(|&p| predicate(mrs.predication(p))).collect();
    tokens.push(Token::Text(names.join("&").into()));
    Token::bracket(node.children.iter().map(|child| Token::Child(child.handle)), tokens);
}
