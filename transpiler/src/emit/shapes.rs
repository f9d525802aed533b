//! Nested control flow as Rust.

use super::code::{Binding, Code, Effect, Type};
use super::method::Written;
use super::names;
use crate::graph::Routine;
use crate::structure::{Ending, Goal, NodeId, Shape, Structure, runs_off};
use proc_macro2::{Ident, Punct, Spacing, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};

/// What a branch asks.
pub enum Question {
    /// How the first compares with the second. The flag says that they have changed places.
    Order(Box<(Code, Code)>, bool),
    /// A call that gives true for the third way, or with the flag set the other two.
    YesOrNo(TokenStream, bool),
}

impl Question {
    pub fn order(left: Code, right: Code) -> Self {
        match (left.ty, right.ty) {
            // `self.a > 0` reads better than `num(0) < self.a`.
            _ if left.constant.is_some()
                && right.constant.is_none()
                && (left.ty, right.ty) != (Type::Number, Type::Integer) =>
            {
                Self::Order(Box::new((right, left)), true)
            }
            (Type::Integer, Type::Number) => Self::Order(Box::new((left.number(), right)), false),
            _ => Self::Order(Box::new((left, right)), false),
        }
    }

    /// An `Ordering` of the sides as they were given.
    fn ordering(&self) -> TokenStream {
        match self {
            Self::Order(sides, has_swapped) => {
                let (left, right) = if *has_swapped { (&sides.1, &sides.0) } else { (&sides.0, &sides.1) };
                match (left.ty, right.ty) {
                    (Type::Integer, Type::Integer) => {
                        let (left, right) = (left.bound(Binding::Prefix), right.bound(Binding::Prefix));
                        quote!(i32::cmp(&#left, &#right))
                    }
                    (Type::Str, _) => quote!(str::cmp(#left, #right)),
                    _ if right.ty == Type::Integer && right.tokens.to_string() == "0" => {
                        left.then(quote!(sign()), Type::Other, Effect::None).tokens
                    }
                    _ => {
                        let right = right.clone().number();
                        left.clone().number().then(quote!(compare(#right)), Type::Other, Effect::None).tokens
                    }
                }
            }
            Self::YesOrNo(condition, _) => condition.clone(),
        }
    }

    /// True for these of the three ways.
    fn condition(&self, mut ways: [bool; 3]) -> TokenStream {
        match self {
            Self::YesOrNo(condition, is_inverted) if ways[2] == *is_inverted => quote!(!#condition),
            Self::YesOrNo(condition, _) => condition.clone(),
            Self::Order(sides, has_swapped) => {
                if *has_swapped {
                    ways.reverse();
                }
                let operator = match ways {
                    [true, false, false] => quote!(<),
                    [true, true, false] => quote!(<=),
                    [false, true, false] => quote!(==),
                    [true, false, true] => quote!(!=),
                    [false, true, true] => quote!(>=),
                    _ => quote!(>),
                };
                let (left, right) = &**sides;
                quote!(#left #operator #right)
            }
        }
    }

    /// For a branch whose ways all lead to one place.
    fn effects(&self) -> TokenStream {
        let Self::Order(sides, _) = self else { return TokenStream::new() };
        let sides = [&sides.0, &sides.1].into_iter().filter(|side| side.constant.is_none());
        quote!(#(_ = #sides;)*)
    }
}

/// What the code being written stands in.
#[derive(Clone, Copy, PartialEq)]
enum Frame {
    Loop(NodeId),
    Labelled(NodeId),
}

pub struct Printer<'a> {
    routine: &'a Routine<'a>,
    blocks: &'a [Written],
    /// The result of a method that ends normally.
    finished: TokenStream,
    endings: &'a [Ending],
    frames: Vec<Frame>,
    /// The loops that are named from inside another frame.
    named_loops: BTreeSet<NodeId>,
    /// Each node's name, and how many nodes have asked for it.
    names: BTreeMap<NodeId, String>,
    name_counts: BTreeMap<String, usize>,
}

impl<'a> Printer<'a> {
    pub fn new(routine: &'a Routine<'a>, blocks: &'a [Written], finished: TokenStream) -> Self {
        let (frames, named_loops, names, name_counts) = Default::default();
        Self { routine, blocks, finished, endings: &[], frames, named_loops, names, name_counts }
    }

    pub fn body(mut self, structure: &'a Structure) -> TokenStream {
        self.endings = &structure.endings;
        let mut declarations = TokenStream::new();
        for (node, ending) in structure.endings.iter().enumerate() {
            let Ending::States(mut states) = ending.clone() else { continue };
            states.sort_by_key(|&state| self.routine.blocks[state].line);
            let ((kind, variable), variants) =
                (self.state_names(node), states.iter().map(|&state| self.variant(state)).collect::<Vec<_>>());
            declarations.extend(quote!(enum #kind { #(#variants),* } let mut #variable;));
        }
        let has_end = runs_off(&structure.shapes);
        let (code, finished) = (self.sequence(&structure.shapes, !has_end), has_end.then_some(&self.finished));
        quote!(#declarations #code #finished)
    }

    /// `2_10` for the first node of that line to need a name, then `2_10_2`.
    fn name(&mut self, node: NodeId) -> String {
        if let Some(name) = self.names.get(&node) {
            return name.clone();
        }
        let line = self.routine.blocks[node].line;
        let stem = if line.group == u16::MAX { "0_0".to_owned() } else { names::digits(line) };
        let count = self.name_counts.entry(stem.clone()).or_default();
        *count += 1;
        let name = if *count == 1 { stem } else { format!("{stem}_{count}") };
        self.names.entry(node).or_insert(name).clone()
    }

    fn variant(&mut self, node: NodeId) -> Ident {
        format_ident!("At{}", self.name(node))
    }

    /// The type and the variable of a dispatcher's state.
    fn state_names(&self, dispatcher: NodeId) -> (Ident, Ident) {
        match self.endings[..dispatcher].iter().filter(|ending| matches!(ending, Ending::States(_))).count() {
            0 => (format_ident!("State"), format_ident!("state")),
            earlier => (format_ident!("State{}", earlier + 1), format_ident!("state_{}", earlier + 1)),
        }
    }

    fn label(&mut self, frame: Frame) -> TokenStream {
        let (prefix, node) = match frame {
            Frame::Loop(node) => ("at", node),
            Frame::Labelled(node) => ("to", node),
        };
        let name = match self.endings[node] {
            Ending::States(_) => self.state_names(node).1.to_string(),
            Ending::Enter(..) => format!("exit_{node}"),
            _ => self.name(node),
        };
        let name = format_ident!("{prefix}_{name}");
        [TokenTree::from(Punct::new('\'', Spacing::Joint)), name.into()].into_iter().collect()
    }

    /// With `is_last`, the method's value is that of the last shape, which does not run off its end.
    fn sequence(&mut self, shapes: &[Shape], is_last: bool) -> TokenStream {
        let last = shapes.len().saturating_sub(1);
        shapes.iter().enumerate().map(|(position, shape)| self.shape(shape, is_last && position == last)).collect()
    }

    fn framed(&mut self, frame: Frame, body: &[Shape]) -> TokenStream {
        self.frames.push(frame);
        let body = self.sequence(body, false);
        self.frames.pop();
        body
    }

    fn shape(&mut self, shape: &Shape, is_last: bool) -> TokenStream {
        let give = |result: &dyn ToTokens| if is_last { quote!(#result) } else { quote!(return #result;) };
        match shape {
            Shape::Code(node) => {
                let Written { statements, question, .. } = &self.blocks[*node];
                let is_idle = matches!(self.endings[*node], Ending::Branch([less, equal, greater]) if less == equal && equal == greater);
                let effects = question.as_ref().filter(|_| is_idle).map(Question::effects);
                quote!(#(#statements)* #effects)
            }
            Shape::If(node, ways, then, otherwise) => {
                let Some(question) = &self.blocks[*node].question else { return TokenStream::new() };
                if then.is_empty() {
                    return question.effects();
                }
                let (condition, then) = (question.condition(*ways), self.sequence(then, is_last));
                let otherwise = (!otherwise.is_empty())
                    .then(|| self.sequence(otherwise, is_last))
                    .map(|code| quote!(else { #code }));
                quote!(if #condition { #then } #otherwise)
            }
            Shape::Match(node, arms) => self.choice(*node, arms, is_last),
            Shape::Loop(head, body) => {
                let body = self.framed(Frame::Loop(*head), body);
                let label = self
                    .named_loops
                    .contains(head)
                    .then(|| self.label(Frame::Loop(*head)))
                    .map(|label| quote!(#label:));
                quote!(#label loop { #body })
            }
            Shape::Labelled(follower, body) => {
                let (label, body) =
                    (self.label(Frame::Labelled(*follower)), self.framed(Frame::Labelled(*follower), body));
                quote!(#label: { #body })
            }
            Shape::SetState(dispatcher, state) => {
                let ((kind, variable), variant) = (self.state_names(*dispatcher), self.variant(*state));
                quote!(#variable = #kind::#variant;)
            }
            Shape::Leave(node) => give(&self.blocks[*node].result),
            Shape::Go(Goal::Return) => give(&self.finished),
            Shape::Go(Goal::Before(node)) => {
                let label = self.label(Frame::Labelled(*node));
                quote!(break #label;)
            }
            Shape::Go(goal @ (Goal::Again(head) | Goal::Beyond(head))) => {
                let is_innermost = self.frames.last() == Some(&Frame::Loop(*head));
                let label = (!is_innermost).then(|| self.label(Frame::Loop(*head)));
                self.named_loops.extend(label.is_some().then_some(*head));
                if matches!(goal, Goal::Again(_)) { quote!(continue #label;) } else { quote!(break #label;) }
            }
        }
    }

    fn choice(&mut self, node: NodeId, arms: &[(Vec<usize>, Vec<Shape>)], is_last: bool) -> TokenStream {
        let (subject, patterns): (_, Vec<_>) = match &self.endings[node] {
            Ending::States(states) => {
                let (kind, variable) = self.state_names(node);
                (
                    quote!(#variable),
                    states.iter().map(|&state| self.variant(state)).map(|variant| quote!(#kind::#variant)).collect(),
                )
            }
            Ending::Cases(_) => (quote!(line), self.blocks[node].cases.iter().cloned().chain([quote!(_)]).collect()),
            _ => {
                let ordering = self.blocks[node].question.as_ref().map(Question::ordering);
                (quote!(#ordering), vec![quote!(Less), quote!(Equal), quote!(Greater)])
            }
        };
        let mut arms: Vec<_> = arms.iter().collect();
        if let Ending::States(states) = &self.endings[node] {
            arms.sort_by_key(|(positions, _)| self.routine.blocks[states[positions[0]]].line);
        }
        let arms = arms.into_iter().map(|(positions, arm)| {
            let (patterns, arm) = (positions.iter().map(|&position| &patterns[position]), self.sequence(arm, is_last));
            quote!(#(#patterns)|* => { #arm })
        });
        let arms: Vec<_> = arms.collect();
        quote!(match #subject { #(#arms)* })
    }
}
