//! The text of the fragments, cut at the holes, so that a form or a reading is written by copying.
//!
//! The fragment `f(a, x, g(y))` with the holes x and y has three *pieces*: `f(a, `, `, g(` and `))`.
//! A term is the first piece of the top fragment, then the term of what plugs its first hole, then its
//! second piece, and so on.

use std::borrow::Cow;

use smallvec::{SmallVec, smallvec};

use crate::constraint::Spelling;

/// Part of the text of a node, or a child that goes in between.
pub(crate) enum Token {
    Text(Cow<'static, str>),
    Child(usize),
}

impl Token {
    /// Appends `(a, b)` to `tokens`, or nothing if there are no `arguments`.
    pub(crate) fn bracket(arguments: impl IntoIterator<Item = Self>, tokens: &mut Vec<Self>) {
        let mut sign = "(";
        for argument in arguments {
            tokens.extend([Self::Text(std::mem::replace(&mut sign, ", ").into()), argument]);
        }
        tokens.extend((sign != "(").then(|| Self::Text(")".into())));
    }
}

#[derive(Debug, Default)]
pub(crate) struct Pieces {
    /// Fragment f starts with piece `f + holes.start`, and each of its holes is followed by the next.
    pub texts: Vec<String>,
    /// The first and the last piece of each fragment.
    ends: Vec<(u32, u32)>,
    /// The piece before each hole.
    before: Vec<u32>,
}

impl Pieces {
    /// `spell` appends the tokens of a node. A hole is a node that has none.
    pub(crate) fn of(
        roots: impl Iterator<Item = usize>,
        spelling: Spelling,
        mut spell: impl FnMut(usize, &mut Vec<Token>),
    ) -> Self {
        let (mut pieces, mut piece, mut stack) = (Self::default(), String::new(), Vec::new());
        let cut = |piece: &mut String, texts: &mut Vec<String>| {
            let mut text = String::new();
            (spelling.respell)(piece, &mut text);
            piece.clear();
            texts.push(text);
            texts.len() as u32 - 1
        };
        for root in roots {
            let first = pieces.texts.len() as u32;
            stack.push(Token::Child(root));
            while let Some(token) = stack.pop() {
                let height = stack.len();
                match token {
                    Token::Text(text) => piece.push_str(&text),
                    Token::Child(node) => {
                        spell(node, &mut stack);
                        stack[height..].reverse();
                        if stack.len() == height {
                            pieces.before.push(cut(&mut piece, &mut pieces.texts));
                        }
                    }
                }
            }
            pieces.ends.push((first, cut(&mut piece, &mut pieces.texts)));
        }
        pieces
    }

    /// Appends the term in which each fragment fills the hole that is `above` it, unless they do
    /// not make one tree with one fragment in each hole. Returns whether they do.
    pub(crate) fn write_plugged(&self, above: &[u32], out: &mut String) -> bool {
        const NONE: u32 = u32::MAX;
        // For each piece, the one that follows it in the term.
        let mut next: SmallVec<[u32; 128]> = smallvec![NONE; self.texts.len()];
        let (next, mut piece, mut is_plugged) = (&mut *next, NONE, above.len() > self.before.len());
        for (&(first, last), &hole) in self.ends.iter().zip(above) {
            let link = match self.before.get(hole as usize) {
                Some(&before) => {
                    next[last as usize] = before + 1;
                    &mut next[before as usize]
                }
                None => &mut piece,
            };
            is_plugged &= std::mem::replace(link, first) == NONE;
        }
        while is_plugged && piece != NONE {
            out.push_str(&self.texts[piece as usize]);
            piece = next[piece as usize];
        }
        is_plugged
    }
}
