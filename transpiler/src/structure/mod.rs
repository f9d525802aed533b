//! From a graph of blocks to nested loops and branches.
//!
//! The method is Ramsey's, in "Beyond Relooper": a block with one way in stands where it is jumped to, a loop
//! is a `loop`, and a block with several ways in follows a labelled block that those break out of. Only jumps
//! into the middle of a loop, or a crowd of labels, go through a state variable.

mod dominators;
mod nest;
mod simplify;
mod states;

/// A node of the graph: a block of the routine, or one added to dispatch on a state.
pub type NodeId = usize;

/// How a node ends, without what it tests.
#[derive(Clone, Debug)]
pub enum Ending {
    Jump(NodeId),
    /// For less, equal and greater.
    Branch([NodeId; 3]),
    /// One way for each case of the block's own, and last the way for any other.
    Cases(Vec<NodeId>),
    /// By the state variable of this node.
    States(Vec<NodeId>),
    /// Notes the second node in the first one's state variable, and goes to the first.
    Enter(NodeId, NodeId),
    /// The routine is over.
    Return,
    /// It is left in some way of the block's own.
    Leave,
}

impl Ending {
    fn targets(&self) -> Vec<NodeId> {
        let mut targets = match self {
            Self::Jump(target) | Self::Enter(target, _) => vec![*target],
            Self::Branch(targets) => targets.to_vec(),
            Self::Cases(targets) | Self::States(targets) => targets.clone(),
            Self::Return | Self::Leave => Vec::new(),
        };
        targets.sort_unstable();
        targets.dedup();
        targets
    }
}

/// Where a jump in structured code goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Out of the labelled block that this node follows.
    Before(NodeId),
    /// Round the loop that this node heads.
    Again(NodeId),
    /// Out of that loop.
    Beyond(NodeId),
    Return,
}

/// A statement of structured code.
#[derive(Debug)]
pub enum Shape {
    /// A block's operations, and all that its test needs first.
    Code(NodeId),
    /// If a block's test comes out one of these ways, and otherwise.
    If(NodeId, [bool; 3], Vec<Shape>, Vec<Shape>),
    /// A `match` on a node's test, case or state: the positions among its ways that each arm stands for.
    Match(NodeId, Vec<(Vec<usize>, Vec<Shape>)>),
    Loop(NodeId, Vec<Shape>),
    /// Code that may break out to what follows it, which is this node.
    Labelled(NodeId, Vec<Shape>),
    SetState(NodeId, NodeId),
    Go(Goal),
    Leave(NodeId),
}

/// A routine's nested code.
pub struct Structure {
    pub shapes: Vec<Shape>,
    /// The routine's own endings, and after them those of the nodes that were added.
    pub endings: Vec<Ending>,
}

/// Nests a graph whose node 0 is its entry. `is_empty` marks the blocks that have no operations.
pub fn structure(mut endings: Vec<Ending>, is_empty: &[bool]) -> Structure {
    let is_bare_return = |endings: &[Ending], node: NodeId| matches!(endings[node], Ending::Return) && is_empty[node];
    let bare_returns: Vec<_> = (0..endings.len()).filter(|&node| is_bare_return(&endings, node)).collect();
    states::add_dispatchers(&mut endings, &bare_returns);
    Structure { shapes: simplify::simplify(nest::nest(&endings, &bare_returns, is_empty), &[Goal::Return]), endings }
}

/// Whether control can run off the end of `shapes`.
pub fn runs_off(shapes: &[Shape]) -> bool {
    match shapes.last() {
        None | Some(Shape::Code(_) | Shape::SetState(..) | Shape::Labelled(..)) => true,
        Some(Shape::If(_, _, then, otherwise)) => runs_off(then) || runs_off(otherwise),
        Some(Shape::Match(_, arms)) => arms.iter().any(|(_, arm)| runs_off(arm)),
        Some(Shape::Loop(head, body)) => goes_to(body, Goal::Beyond(*head)),
        Some(Shape::Go(_) | Shape::Leave(_)) => false,
    }
}

fn goes_to(shapes: &[Shape], goal: Goal) -> bool {
    shapes.iter().any(|shape| {
        matches!(shape, Shape::Go(to) if *to == goal) || shape.parts().into_iter().any(|part| goes_to(part, goal))
    })
}

impl Shape {
    fn parts(&self) -> Vec<&Vec<Shape>> {
        match self {
            Self::If(_, _, then, otherwise) => vec![then, otherwise],
            Self::Match(_, arms) => arms.iter().map(|(_, arm)| arm).collect(),
            Self::Loop(_, body) | Self::Labelled(_, body) => vec![body],
            _ => Vec::new(),
        }
    }

    fn parts_mut(&mut self) -> Vec<&mut Vec<Shape>> {
        match self {
            Self::If(_, _, then, otherwise) => vec![then, otherwise],
            Self::Match(_, arms) => arms.iter_mut().map(|(_, arm)| arm).collect(),
            Self::Loop(_, body) | Self::Labelled(_, body) => vec![body],
            _ => Vec::new(),
        }
    }
}

/// How deeply `shapes` nest.
fn depth(shapes: &[Shape]) -> usize {
    shapes.iter().flat_map(Shape::parts).map(|part| 1 + depth(part)).max().unwrap_or(0)
}

fn size(shapes: &[Shape]) -> usize {
    shapes.len() + shapes.iter().flat_map(Shape::parts).map(|part| size(part)).sum::<usize>()
}
