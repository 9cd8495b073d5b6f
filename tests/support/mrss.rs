//! A strategy for MRSs: it draws a scoped tree, and forgets most of it.
//!
//! What shrinks is the tree. A node gives way to a leaf or to one of its subtrees, and an odd
//! choice to the one that a grammar would make.

use std::fmt::Write;

use domset::mrs::Mrs;

use super::property::{BoxedStrategy, Pick, Strategy, chance, each, kept, maybe, pick, select};

const QUANTIFIERS: &[&str] =
    &["_a_q", "udef_q", "_the_q", "_some_q", "_every_q", "_all_q", "proper_q", "_most_q"];

#[derive(Clone, Debug)]
enum Tree {
    Quantifier(Box<Quantifier>),
    /// An operator, or a leaf if it has no arguments. It may use one more of the bound variables.
    Operator {
        arguments: Vec<Argument>,
        uses: Option<Pick>,
        rank: Pick,
    },
}

#[derive(Clone, Debug)]
struct Quantifier {
    name: &'static str,
    restriction: Tree,
    body: Tree,
    /// Which of the variables that are owed go to the restriction.
    owed_left: [bool; 8],
    /// The handle constraint of its restriction.
    constraint: Option<Constraint>,
    binds_in_body: bool,
    has_label_for_body: bool,
    /// A predication that shares its label: the variable that it uses, and its rank.
    modifier: Option<[Pick; 2]>,
    /// RELS is sorted by the ranks of the predications.
    rank: Pick,
}

#[derive(Clone, Debug)]
struct Argument {
    tree: Tree,
    /// How many of the variables that are owed it leaves to others.
    owed_elsewhere: Pick,
    /// Whether it is a label in place of a hole, and whether even that of a quantifier.
    is_fixed: [bool; 2],
    constraint: Constraint,
}

/// One of six odd handle constraints, and a handle for it. `None` is a qeq to the head.
type Constraint = Option<(usize, Pick)>;

/// An MRS with `size` quantifiers and operators. One choice in `oddity` is one that grammars avoid.
pub fn mrs(size: usize, oddity: usize) -> BoxedStrategy<Mrs> {
    let write = |(tree, odd_top, constraint): (Tree, Option<usize>, Constraint)| {
        let mut writer = Writer::default();
        let (root, head) = writer.tree(&tree, &[], vec![]);
        let top = match odd_top {
            Some(kind) => {
                ["", "TOP: h0", &format!("TOP: h{root}"), &format!("TOP: h{head}")][kind].into()
            }
            None => {
                writer.constrain(constraint, 0, root, head);
                String::from("TOP: h0")
            }
        };
        writer.rels.sort_by_key(|&(rank, _)| rank);
        let rels = Vec::from_iter(writer.rels.into_iter().map(|(_, text)| text)).join(" ");
        format!("[ {top} RELS: < {rels} > HCONS: < {} > ]", writer.hcons).parse().unwrap()
    };
    let odd_top = maybe(1, oddity, (0..4usize).boxed());
    (tree(size, oddity), odd_top, constraint(oddity)).prop_map(write).boxed()
}

fn constraint(oddity: usize) -> BoxedStrategy<Constraint> {
    maybe(1, oddity, (0..6usize, pick()).boxed())
}

fn tree(size: usize, oddity: usize) -> BoxedStrategy<Tree> {
    let Some(below) = size.checked_sub(1) else { return operator(&[], oddity) };
    let node = move |(is_quantifier, coin, share): (bool, bool, usize)| match (is_quantifier, coin)
    {
        (true, true) => quantifier([0, below], oddity),
        (true, false) => quantifier([share, below - share], oddity),
        (false, true) => operator(&[below], oddity),
        (false, false) => operator(&[share, below - share], oddity),
    };
    let node = (chance(3, 4), chance(1, 2), 0..=below).prop_ind_flat_map(node);
    let cut = |([is_inner, outlasts_last, outlasts_first], tree): ([bool; 3], Tree)| {
        let (subtrees, rank) = match &tree {
            Tree::Quantifier(own) => (vec![&own.restriction, &own.body], own.rank),
            Tree::Operator { arguments, rank, .. } => {
                (arguments.iter().map(|own| &own.tree).collect(), *rank)
            }
        };
        match subtrees[..] {
            _ if !is_inner => Tree::Operator { arguments: vec![], uses: None, rank },
            [.., last] if !outlasts_last => last.clone(),
            [first, ..] if !outlasts_first => first.clone(),
            _ => tree,
        }
    };
    ([kept(); 3], node).prop_map(cut).boxed()
}

/// Its subtrees have these sizes.
fn operator(sizes: &[usize], oddity: usize) -> BoxedStrategy<Tree> {
    let argument = |&size: &usize| {
        (tree(size, oddity), pick(), [chance(1, 4), chance(1, oddity)], constraint(oddity))
            .prop_map(|(tree, owed_elsewhere, is_fixed, constraint)| Argument {
                tree,
                owed_elsewhere,
                is_fixed,
                constraint,
            })
            .boxed()
    };
    (each(sizes.iter().map(argument).collect(), 0), maybe(1, 3, pick()), pick())
        .prop_map(|(arguments, uses, rank)| Tree::Operator { arguments, uses, rank })
        .boxed()
}

fn quantifier(sizes: [usize; 2], oddity: usize) -> BoxedStrategy<Tree> {
    let oddities = [chance(1, oddity), chance(1, oddity), chance(1, 2 * oddity)];
    let modifier = maybe(1, oddity, [pick(), pick()].boxed());
    let trees = sizes.map(|size| tree(size, oddity));
    (trees, select(QUANTIFIERS), [chance(1, 3); 8], constraint(oddity), oddities, modifier, pick())
        .prop_map(|([restriction, body], name, owed_left, constraint, oddities, modifier, rank)| {
            let [is_unconstrained, is_vacuous, has_label_for_body] = oddities;
            Tree::Quantifier(Box::new(Quantifier {
                name,
                restriction,
                body,
                owed_left,
                constraint: (!is_unconstrained).then_some(constraint),
                binds_in_body: !is_vacuous,
                has_label_for_body,
                modifier,
                rank,
            }))
        })
        .boxed()
}

#[derive(Default)]
struct Writer {
    next: usize,
    rels: Vec<(Pick, String)>,
    hcons: String,
}

impl Writer {
    fn fresh(&mut self) -> usize {
        self.next += 1;
        self.next
    }

    /// The labels of the root, and of the first node along the bodies that is no quantifier. The
    /// variables `bound` may be used in the tree, and those `owed` must be.
    fn tree(&mut self, tree: &Tree, bound: &[usize], mut owed: Vec<usize>) -> (usize, usize) {
        let label = self.fresh();
        let (arguments, uses, rank) = match tree {
            Tree::Quantifier(own) => return (label, self.quantifier(own, label, bound, owed)),
            Tree::Operator { arguments, uses, rank } => (arguments, uses, *rank),
        };
        let mut roles = String::new();
        for (position, argument) in arguments.iter().enumerate() {
            let passed = owed.split_off(argument.owed_elsewhere.below(owed.len() + 1));
            let ((root, head), hole) = (self.tree(&argument.tree, bound, passed), self.fresh());
            let is_fixed = argument.is_fixed[0] && (root == head || argument.is_fixed[1]);
            write!(roles, " H{position}: h{}", if is_fixed { root } else { hole }).unwrap();
            if !is_fixed {
                self.constrain(argument.constraint, hole, root, head);
            }
        }
        owed.extend(uses.and_then(|variable| variable.of(bound)));
        for (position, variable) in owed.iter().enumerate() {
            write!(roles, " ARG{}: x{variable}", position + 1).unwrap();
        }
        self.rels.push((rank, format!("[ p{label} LBL: h{label}{roles} ]")));
        (label, label)
    }

    fn quantifier(
        &mut self,
        own: &Quantifier,
        label: usize,
        bound: &[usize],
        owed: Vec<usize>,
    ) -> usize {
        let [variable, restriction, body] = [(); 3].map(|()| self.fresh());
        let (bound, mut goes_left) = ([bound, &[variable]].concat(), own.owed_left.iter().cycle());
        let (mut left, mut right): (Vec<_>, Vec<_>) =
            owed.iter().partition(|_| goes_left.next() == Some(&true));
        left.push(variable);
        right.extend(own.binds_in_body.then_some(variable));
        let (root, head) = self.tree(&own.restriction, &bound, left);
        if let Some(constraint) = own.constraint {
            self.constrain(constraint, restriction, root, head);
        }
        let (root, head) = self.tree(&own.body, &bound, right);
        let body = if own.has_label_for_body { root } else { body };
        let roles = format!("ARG0: x{variable} RSTR: h{restriction} BODY: h{body}");
        self.rels.push((own.rank, format!("[ {} LBL: h{label} {roles} ]", own.name)));
        if let Some([used, rank]) = own.modifier {
            let used = used.of(&bound).unwrap();
            self.rels.push((rank, format!("[ only LBL: h{label} ARG1: x{used} ]")));
        }
        head
    }

    fn constrain(&mut self, constraint: Constraint, hole: usize, root: usize, head: usize) {
        let (relation, low) = match constraint {
            None => ("qeq", head),
            Some((0, _)) => ("lheq", root),
            Some((1 | 2, _)) => ("outscopes", head),
            Some((3, _)) => ("qeq", root),
            Some((4, _)) => {
                write!(self.hcons, " h{hole} qeq h{root}").unwrap();
                ("qeq", head)
            }
            Some((_, any)) => ("qeq", 1 + any.below(self.next)),
        };
        write!(self.hcons, " h{hole} {relation} h{low}").unwrap();
    }
}
