//! Following pairs of types from one to the next. Each is compared once, and none by recursion.

use std::collections::HashMap;

use super::change::Pair;
use super::records::{self, Verdict};
use super::slots::Sides;
use crate::findings::{Finding, Places};
use crate::model::{Snapshot, short};

/// Two knots of types can make as many pairs as the product of their sizes, so the work is bounded
/// by this and by a multiple of the rows that there are.
const FREE_STEPS: usize = 250_000;
const STEPS_PER_ROW: usize = 16;

pub struct Pairs<'s> {
    nodes: Vec<Node<'s>>,
    indices: HashMap<Pair<'s>, usize>,
    steps_left: usize,
}

struct Node<'s> {
    pair: Pair<'s>,
    verdict: Verdict<'s>,
    /// The node, this or one that it leads to, whose own findings break data.
    culprit: Option<usize>,
}

impl<'s> Pairs<'s> {
    pub fn new(sides: &Sides<'s>) -> Self {
        let steps_left = FREE_STEPS + STEPS_PER_ROW * (size(sides.old) + size(sides.new));
        Self { nodes: Vec::new(), indices: HashMap::new(), steps_left }
    }

    /// Compares `root` and all that it leads to. A root is compared whatever that costs.
    pub fn explore(&mut self, sides: &Sides<'s>, root: Pair<'s>) {
        if self.indices.contains_key(&root) {
            return;
        }
        let first = self.nodes.len();
        self.add(root, records::compare(sides, root));
        // For each new node, the new nodes that lead to it.
        let mut parents = HashMap::<usize, Vec<usize>>::new();
        let mut broken = Vec::new();
        let mut next = first;
        while let Some(node) = self.nodes.get(next) {
            let children: Vec<_> =
                node.verdict.links.iter().flat_map(|link| link.pairs.clone()).collect();
            for child in children {
                let child = self.index(sides, child);
                parents.entry(child).or_default().push(next);
                broken.extend(self.nodes[child].culprit.map(|_| child));
            }
            next += 1;
        }
        while let Some(child) = broken.pop() {
            for parent in parents.remove(&child).unwrap_or_default() {
                if self.nodes[parent].culprit.is_none() {
                    self.nodes[parent].culprit = self.nodes[child].culprit;
                    broken.push(parent);
                }
            }
        }
    }

    fn index(&mut self, sides: &Sides<'s>, pair: Pair<'s>) -> usize {
        if let Some(&index) = self.indices.get(&pair) {
            return index;
        }
        let verdict =
            if self.steps_left > 0 { records::compare(sides, pair) } else { too_many(sides, pair) };
        self.steps_left = self.steps_left.saturating_sub(verdict.steps);
        self.add(pair, verdict)
    }

    fn add(&mut self, pair: Pair<'s>, verdict: Verdict<'s>) -> usize {
        let index = self.nodes.len();
        let culprit = verdict.findings.iter().any(Finding::breaks_data).then_some(index);
        self.nodes.push(Node { pair, verdict, culprit });
        self.indices.insert(pair, index);
        index
    }

    /// Why a pair that has been explored breaks data, if it does.
    pub fn cause(&self, pair: Pair<'s>) -> Option<&Finding> {
        let culprit = self.nodes[self.indices[&pair]].culprit?;
        self.nodes[culprit].verdict.findings.iter().find(|finding| finding.breaks_data())
    }

    pub fn verdict(&self, pair: Pair<'s>) -> &Verdict<'s> {
        &self.nodes[self.indices[&pair]].verdict
    }

    /// Every pair that has been explored.
    pub fn all(&self) -> impl Iterator<Item = Pair<'s>> {
        self.nodes.iter().map(|node| node.pair)
    }
}

fn size(snapshot: &Snapshot) -> usize {
    snapshot.types.values().map(|entry| 1 + entry.rows.len()).sum()
}

fn too_many<'s>(sides: &Sides<'s>, pair: Pair<'s>) -> Verdict<'s> {
    let places = Places::of(sides.old.types[pair.old].presence, sides.new.types[pair.new].presence);
    let message = format!("`{}` is not compared with `{}`", short(pair.old), short(pair.new));
    let finding = Finding::data(message, places)
        .note("too many types stand where others stood, so it is not known that old data reads")
        .help("make the change in smaller steps, with `specc lock` after each");
    Verdict { findings: vec![finding], ..Verdict::default() }
}
