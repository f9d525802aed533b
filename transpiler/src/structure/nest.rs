//! Nesting a reducible graph. Every way out of the result is still an explicit jump.

use super::dominators::Dominators;
use super::{Ending, Goal, NodeId, Shape, depth, size};
use std::collections::{BTreeMap, BTreeSet};

/// Ways out of one loop that are set after it by choice. Any more stay inside, where they need no label.
const MOST_EXITS_AFTER: usize = 2;

struct Nester<'a> {
    endings: &'a [Ending],
    bare_returns: &'a [NodeId],
    is_empty: &'a [bool],
    dominators: Dominators,
    heads: BTreeSet<NodeId>,
    /// The nodes that follow a node's own code, and those that follow the loop it heads, in order.
    followers: BTreeMap<NodeId, Vec<NodeId>>,
    exits: BTreeMap<NodeId, Vec<NodeId>>,
    placed: BTreeSet<NodeId>,
}

pub fn nest(endings: &[Ending], bare_returns: &[NodeId], is_empty: &[bool]) -> Vec<Shape> {
    let dominators = Dominators::of(endings);
    let loops = natural_loops(&dominators);
    let (mut followers, mut exits) = (BTreeMap::<_, Vec<_>>::new(), BTreeMap::<_, Vec<_>>::new());
    let mut placed = BTreeSet::new();
    for &node in dominators.order[1..].iter().filter(|node| !bare_returns.contains(node)) {
        let (parent, is_meeting) = (dominators.parent[node], dominators.ways_in(node).len() > 1);
        let left = loops.iter().filter(|(_, body)| body.contains(&parent) && !body.contains(&node));
        let outermost = left.map(|(&head, _)| head).min_by_key(|&head| dominators.rank[head]);
        let belongs_inside =
            matches!(endings[node], Ending::Leave | Ending::Enter(..)) || matches!(endings[parent], Ending::States(_));
        let list = match outermost {
            Some(head)
                if is_meeting
                    || (!belongs_inside && exits.get(&head).is_none_or(|after| after.len() < MOST_EXITS_AFTER)) =>
            {
                exits.entry(head)
            }
            _ if is_meeting => followers.entry(parent),
            _ => continue,
        };
        list.or_default().push(node);
        placed.insert(node);
    }
    Nester { endings, bare_returns, is_empty, heads: loops.into_keys().collect(), dominators, followers, exits, placed }
        .node(0)
}

/// The nodes of each loop, by its head.
fn natural_loops(dominators: &Dominators) -> BTreeMap<NodeId, BTreeSet<NodeId>> {
    let mut loops = BTreeMap::new();
    for &head in &dominators.order {
        let mut waiting: Vec<_> =
            dominators.predecessors[head].iter().copied().filter(|&from| dominators.dominates(head, from)).collect();
        while let Some(node) = waiting.pop() {
            if loops.entry(head).or_insert_with(|| BTreeSet::from([head])).insert(node) {
                waiting.extend(&dominators.predecessors[node]);
            }
        }
    }
    loops
}

impl Nester<'_> {
    /// The code of a node, and of all that it dominates.
    fn node(&self, node: NodeId) -> Vec<Shape> {
        // The code comes before any label, so that what it declares is in scope for the followers.
        let has_code = matches!(self.endings[node], Ending::Branch(_)) || self.is_empty.get(node) == Some(&false);
        let mut shapes: Vec<_> = has_code.then_some(Shape::Code(node)).into_iter().collect();
        shapes.extend(self.followed(self.ending(node), self.followers.get(&node)));
        if self.heads.contains(&node) {
            self.followed(vec![Shape::Loop(node, shapes)], self.exits.get(&node))
        } else {
            shapes
        }
    }

    fn followed(&self, first: Vec<Shape>, followers: Option<&Vec<NodeId>>) -> Vec<Shape> {
        followers.into_iter().flatten().fold(first, |before, &follower| {
            std::iter::once(Shape::Labelled(follower, before)).chain(self.node(follower)).collect()
        })
    }

    fn way(&self, from: NodeId, to: NodeId) -> Vec<Shape> {
        match to {
            _ if self.bare_returns.contains(&to) => vec![Shape::Go(Goal::Return)],
            _ if self.dominators.dominates(to, from) => vec![Shape::Go(Goal::Again(to))],
            _ if self.placed.contains(&to) => vec![Shape::Go(Goal::Before(to))],
            _ => self.node(to),
        }
    }

    fn ending(&self, node: NodeId) -> Vec<Shape> {
        match &self.endings[node] {
            Ending::Jump(target) => self.way(node, *target),
            Ending::Enter(dispatcher, state) => {
                std::iter::once(Shape::SetState(*dispatcher, *state)).chain(self.way(node, *dispatcher)).collect()
            }
            Ending::Return => vec![Shape::Go(Goal::Return)],
            Ending::Leave => vec![Shape::Leave(node)],
            Ending::States(targets) => vec![Shape::Match(node, self.arms(node, targets))],
            Ending::Cases(targets) => flattened(node, self.arms(node, targets)),
            Ending::Branch(targets) => {
                let mut arms = self.arms(node, targets);
                if arms.len() == 3 {
                    return flattened(node, arms);
                }
                // The shorter way is a guard, and the longer goes on unindented.
                arms.sort_by_key(|(_, arm)| size(arm));
                let longer = arms.pop().map(|(_, arm)| arm).unwrap_or_default();
                let guard = arms
                    .pop()
                    .map(|(ways, arm)| Shape::If(node, [0, 1, 2].map(|way| ways.contains(&way)), arm, Vec::new()));
                guard.into_iter().chain(longer).collect()
            }
        }
    }

    /// One arm for each distinct target, in the order of its last position.
    fn arms(&self, node: NodeId, targets: &[NodeId]) -> Vec<(Vec<usize>, Vec<Shape>)> {
        let positions =
            |target: NodeId| (0..targets.len()).filter(|&position| targets[position] == target).collect::<Vec<_>>();
        let lasts = targets.iter().enumerate().filter(|&(position, target)| !targets[position + 1..].contains(target));
        lasts.map(|(_, &target)| (positions(target), self.way(node, target))).collect()
    }
}

/// A `match`, with its largest arm set after it if that nests deeply.
fn flattened(node: NodeId, mut arms: Vec<(Vec<usize>, Vec<Shape>)>) -> Vec<Shape> {
    let largest = arms.iter_mut().map(|(_, arm)| arm).max_by_key(|arm| size(arm));
    let after = largest.filter(|arm| depth(arm) > 0).map(std::mem::take).unwrap_or_default();
    std::iter::once(Shape::Match(node, arms)).chain(after).collect()
}
