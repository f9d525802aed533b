//! The dominator tree, by the method of Cooper, Harvey and Kennedy.

use super::{Ending, NodeId};
use crate::graph::reverse_postorder;

pub struct Dominators {
    /// The nodes in reverse postorder, and each one's place in that.
    pub order: Vec<NodeId>,
    pub rank: Vec<usize>,
    pub predecessors: Vec<Vec<NodeId>>,
    /// The nearest node that every way to each one passes. The entry is its own.
    pub parent: Vec<NodeId>,
}

impl Dominators {
    pub fn of(endings: &[Ending]) -> Self {
        let order = reverse_postorder(endings.len(), |node| endings[node].targets());
        let (mut rank, mut predecessors) = (vec![usize::MAX; endings.len()], vec![Vec::new(); endings.len()]);
        for (place, &node) in order.iter().enumerate() {
            rank[node] = place;
            endings[node].targets().into_iter().for_each(|target| predecessors[target].push(node));
        }
        let mut parent = vec![usize::MAX; endings.len()];
        parent[0] = 0;
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &node in &order[1..] {
                let known = predecessors[node].iter().copied().filter(|&from| parent[from] != usize::MAX);
                let meeting = known.reduce(|mut one, mut other| {
                    while one != other {
                        if rank[one] > rank[other] { one = parent[one] } else { other = parent[other] }
                    }
                    one
                });
                let meeting = meeting.unwrap_or(0);
                has_changed |= std::mem::replace(&mut parent[node], meeting) != meeting;
            }
        }
        Self { order, rank, predecessors, parent }
    }

    /// `node`, its parent, and so on up to the entry.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        std::iter::successors(Some(node), |&node| (node != 0).then(|| self.parent[node]))
    }

    pub fn dominates(&self, above: NodeId, below: NodeId) -> bool {
        self.ancestors(below).take_while(|&node| self.rank[node] >= self.rank[above]).any(|node| node == above)
    }

    /// The nodes that lead to `node` other than round a loop that it heads.
    pub fn ways_in(&self, node: NodeId) -> Vec<NodeId> {
        self.predecessors[node].iter().copied().filter(|&from| !self.dominates(node, from)).collect()
    }
}
