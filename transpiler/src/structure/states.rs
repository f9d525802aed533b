//! State variables, for the jumps that loops and labels cannot express or would express badly.

use super::dominators::Dominators;
use super::{Ending, NodeId};
use std::collections::{BTreeMap, BTreeSet};

/// Labelled blocks that may open at one place before a `match` on a state reads better.
const MOST_LABELS: usize = 4;

/// Sends such jumps through nodes that dispatch on a state. The graph is then reducible.
pub fn add_dispatchers(endings: &mut Vec<Ending>, bare_returns: &[NodeId]) {
    let dominators = Dominators::of(endings);
    let mut meetings = BTreeMap::<NodeId, BTreeSet<NodeId>>::new();
    for &node in
        dominators.order.iter().filter(|&node| dominators.ways_in(*node).len() > 1 && !bare_returns.contains(node))
    {
        meetings.entry(dominators.parent[node]).or_default().insert(node);
    }
    for (parent, siblings) in meetings {
        let states = if siblings.len() > MOST_LABELS { siblings } else { in_cycles(parent, siblings, &dominators) };
        if states.is_empty() {
            continue;
        }
        let dispatcher = endings.len();
        endings.push(Ending::States(states.iter().copied().collect()));
        for state in states {
            for from in dominators.ways_in(state) {
                let entry = endings.len();
                endings.push(Ending::Enter(dispatcher, state));
                redirect(&mut endings[from], state, entry);
            }
        }
    }
}

/// Those of `parent`'s children that lead to one another in a circle, which then has no one way in.
fn in_cycles(parent: NodeId, mut siblings: BTreeSet<NodeId>, dominators: &Dominators) -> BTreeSet<NodeId> {
    let child_above =
        |node: NodeId| dominators.ancestors(node).find(|&above| above != parent && dominators.parent[above] == parent);
    let ways = |&to: &NodeId| dominators.ways_in(to).into_iter().filter_map(child_above).map(move |from| (from, to));
    let edges: Vec<_> = siblings.iter().flat_map(ways).collect();
    loop {
        let live: Vec<_> = edges.iter().filter(|(from, to)| siblings.contains(from) && siblings.contains(to)).collect();
        let count = siblings.len();
        siblings.retain(|node| live.iter().any(|(from, _)| from == node) && live.iter().any(|(_, to)| to == node));
        if siblings.len() == count {
            return siblings;
        }
    }
}

fn redirect(ending: &mut Ending, old: NodeId, new: NodeId) {
    let targets = match ending {
        Ending::Jump(target) => std::slice::from_mut(target),
        Ending::Branch(targets) => targets,
        Ending::Cases(targets) => targets,
        _ => return,
    };
    targets.iter_mut().filter(|target| **target == old).for_each(|target| *target = new);
}
