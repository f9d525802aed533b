//! Taking out the jumps and labels that nesting alone implies.

use super::{Goal, Shape, depth, goes_to};

/// How deeply the code after a guard may nest and still become its `else`.
const DEEPEST_ELSE: usize = 2;

/// Simplifies `shapes`, whose end leads to each of `ends` without a jump.
pub fn simplify(mut shapes: Vec<Shape>, ends: &[Goal]) -> Vec<Shape> {
    let mut rest: Vec<Shape> = Vec::new();
    while let Some(shape) = shapes.pop() {
        let onward = match rest.first() {
            None => ends.to_vec(),
            Some(Shape::Go(goal)) => vec![*goal],
            Some(_) => Vec::new(),
        };
        match shape {
            Shape::Go(goal) if onward.contains(&goal) => {}
            Shape::If(test, ways, then, otherwise)
                if otherwise.is_empty() && !rest.is_empty() && ends_at(&then, ends) && depth(&rest) <= DEEPEST_ELSE =>
            {
                rest = vec![branch(test, ways, simplify(then, ends), rest)];
            }
            Shape::If(test, ways, then, otherwise) => {
                rest.insert(0, branch(test, ways, simplify(then, &onward), otherwise))
            }
            Shape::Match(test, arms) => {
                rest.insert(
                    0,
                    Shape::Match(test, arms.into_iter().map(|(ways, arm)| (ways, simplify(arm, &onward))).collect()),
                );
            }
            Shape::Loop(head, mut body) => {
                rename(&mut body, &|goal| {
                    if goal != Goal::Return && onward.contains(&goal) { Goal::Beyond(head) } else { goal }
                });
                rest.insert(0, Shape::Loop(head, simplify(body, &[Goal::Again(head)])));
            }
            Shape::Labelled(follower, body) => {
                let goal = Goal::Before(follower);
                let body = simplify(body, &[onward, vec![goal]].concat());
                let shapes = if goes_to(&body, goal) { vec![Shape::Labelled(follower, body)] } else { body };
                rest.splice(..0, shapes);
            }
            shape => rest.insert(0, shape),
        }
    }
    rest
}

/// An `if` whose first part is not the empty one.
fn branch(test: usize, ways: [bool; 3], then: Vec<Shape>, otherwise: Vec<Shape>) -> Shape {
    if then.is_empty() {
        Shape::If(test, ways.map(|way| !way), otherwise, then)
    } else {
        Shape::If(test, ways, then, otherwise)
    }
}

fn ends_at(shapes: &[Shape], ends: &[Goal]) -> bool {
    matches!(shapes.last(), Some(Shape::Go(goal)) if ends.contains(goal))
}

fn rename(shapes: &mut [Shape], new: &dyn Fn(Goal) -> Goal) {
    for shape in shapes {
        if let Shape::Go(goal) = shape {
            *goal = new(*goal);
        }
        shape.parts_mut().into_iter().for_each(|part| rename(part, new));
    }
}
