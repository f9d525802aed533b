//! Which values are provably small integers, so that `i32` gives the very bits that the original would.
//!
//! An interval analysis over the routines' graphs. Plain variables are followed from block to block, with an
//! IF or the end of a FOR narrowing them. Arrays have one range each, and a routine one for all its callers.

use super::range::Range;
use super::{Call, Scope, Storage, calls_in, entries};
use crate::graph::{Exit, Op, Plan, Routine, Test};
use crate::script::Script;
use crate::settings::Form;
use focal_syntax::ast::{Expr, Link, Loop, Operator, Place, Sides, Statement};
use focal_syntax::{Function, Node};
use std::collections::{BTreeMap, BTreeSet, HashMap};

/// Blocks times variables, beyond which the analysis is not worth its time.
const MOST_CELLS: usize = 200_000;
/// Rounds in which bounds grow freely, and rounds after which the analysis gives up.
const FREE_ROUNDS: usize = 2;
const MOST_ROUNDS: usize = 150;

/// The address of a syntax node, which names it while the script lives.
type NodeId = usize;

fn id<T>(node: &T) -> NodeId {
    std::ptr::from_ref(node).addr()
}

/// What was proved. With no proof, nothing is an integer.
#[derive(Default)]
pub struct Integers {
    variables: BTreeSet<String>,
    expressions: HashMap<NodeId, Range>,
    /// The value of a chain after each link.
    links: HashMap<NodeId, Range>,
}

impl Integers {
    pub fn has_variable(&self, name: &str) -> bool {
        self.variables.contains(name)
    }

    pub fn of_expression(&self, expr: &Expr) -> Option<(i64, i64)> {
        self.expressions.get(&id(expr))?.bounds()
    }

    pub fn after_link(&self, link: &Link) -> Option<(i64, i64)> {
        self.links.get(&id(link))?.bounds()
    }

    pub fn of(script: &Script, plan: &Plan, storage: &Storage) -> Self {
        let blocks: usize = plan.routines.values().map(|routine| routine.blocks.len()).sum();
        // FSBR runs a group in the middle of an expression, which this does not follow.
        if plan.is_driven
            || storage.is_tabled
            || storage.variables.contains_key("&")
            || blocks * storage.variables.len() > MOST_CELLS
        {
            return Self::default();
        }
        let mut analysis = Analysis::new(script, plan, storage);
        while std::mem::take(&mut analysis.has_changed) {
            analysis.round += 1;
            if analysis.round > MOST_ROUNDS {
                return Self::default();
            }
            plan.routines.values().for_each(|routine| analysis.visit(routine));
        }
        let proved = storage
            .variables
            .iter()
            .zip(&analysis.is_integer)
            .filter(|((_, variable), is_integer)| **is_integer && !variable.is_text);
        Self { variables: proved.map(|((name, _), _)| name.clone()).collect(), ..analysis.found }
    }
}

/// The range of each variable.
type State = Vec<Range>;

struct Analysis<'a> {
    script: &'a Script,
    indices: BTreeMap<&'a str, usize>,
    /// The range of all elements, for each variable that is an array.
    arrays: Vec<Option<Range>>,
    is_integer: Vec<bool>,
    /// The variables that each routine may set, itself or through its calls.
    changes: BTreeMap<Scope, Vec<bool>>,
    /// The state at the start of each block, and after the last at the routine's end.
    states: BTreeMap<Scope, Vec<Option<State>>>,
    literals: HashMap<NodeId, Range>,
    found: Integers,
    round: usize,
    has_changed: bool,
}

impl<'a> Analysis<'a> {
    fn new(script: &'a Script, plan: &Plan, storage: &'a Storage) -> Self {
        let is_fresh = script.settings.form != Form::Embedded;
        // An answer that reads variables finds arrays only as numbers.
        let elements =
            if is_fresh && !script.profile().answers_read_variables { Range::exactly(0) } else { Range::Any };
        let mut analysis = Self {
            script,
            indices: storage.variables.keys().map(String::as_str).zip(0..).collect(),
            arrays: storage.variables.values().map(|variable| variable.is_array.then_some(elements)).collect(),
            is_integer: storage
                .variables
                .values()
                .map(|variable| !variable.is_array || elements != Range::Any)
                .collect(),
            changes: BTreeMap::new(),
            states: plan
                .routines
                .iter()
                .map(|(&scope, routine)| (scope, vec![None; routine.blocks.len() + 1]))
                .collect(),
            literals: HashMap::new(),
            found: Integers::default(),
            round: 0,
            has_changed: true,
        };
        analysis.find_changes(plan);
        let first = if is_fresh && script.commands().next().is_none() { Range::exactly(0) } else { Range::Any };
        entries(script).for_each(|scope| analysis.flow(scope, 0, vec![first; storage.variables.len()], false));
        analysis
    }

    fn find_changes(&mut self, plan: &Plan) {
        for (&scope, routine) in &plan.routines {
            let mut changes = vec![false; self.indices.len()];
            for op in routine.blocks.iter().flat_map(|block| &block.ops) {
                match op {
                    Op::Statement(Statement::Set(place, _) | Statement::Ask(place)) => {
                        changes[self.index(place)] = true
                    }
                    Op::StartLoop(head) => changes[self.index(&routine.loops[*head].counter)] = true,
                    Op::Statement(Statement::EraseVariables) => changes.fill(true),
                    _ => {}
                }
            }
            self.changes.insert(scope, changes);
        }
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (scope, routine) in plan.routines.iter().rev() {
                let mut changes = self.changes[scope].clone();
                for callee in &routine.calls {
                    changes.iter_mut().zip(&self.changes[callee]).for_each(|(own, theirs)| *own |= theirs);
                }
                has_grown |= self.changes.insert(*scope, changes.clone()) != Some(changes);
            }
        }
    }

    fn index(&self, place: &Place) -> usize {
        self.indices[place.name.as_str()]
    }

    fn exact(&self, range: Range) -> Range {
        range.within(self.script.arithmetic.properties.integers)
    }

    fn merged(&self, old: Range, new: Range, may_cycle: bool) -> Range {
        self.exact(if may_cycle && self.round > FREE_ROUNDS { old.widen(new) } else { old.join(new) })
    }

    fn flow(&mut self, scope: Scope, block: usize, mut state: State, may_cycle: bool) {
        let old = &self.states[&scope][block];
        if let Some(old) = old {
            state.iter_mut().zip(old).for_each(|(new, &old)| *new = self.merged(old, *new, may_cycle));
        }
        if old.as_ref() != Some(&state) {
            self.has_changed = true;
            self.states.entry(scope).and_modify(|states| states[block] = Some(state));
        }
    }

    fn visit(&mut self, routine: &Routine) {
        for (number, block) in routine.blocks.iter().enumerate() {
            let start = self.states[&routine.scope][number].clone();
            let Some(state) =
                start.and_then(|start| block.ops.iter().try_fold(start, |state, op| self.op(op, state, routine)))
            else {
                continue;
            };
            let ways = match &block.exit {
                Exit::Branch(test, targets) => targets.iter().copied().zip(self.branch(test, state, routine)).collect(),
                Exit::Return => vec![(routine.blocks.len(), Some(state))],
                exit => exit.targets().map(|target| (target, Some(state.clone()))).collect(),
            };
            for (target, state) in ways.into_iter().filter_map(|(target, state)| Some((target, state?))) {
                self.flow(routine.scope, target, state, target <= number || target == routine.blocks.len());
            }
        }
    }

    /// The state after an operation, or `None` while no run is known to get past it.
    fn op(&mut self, op: &Op, mut state: State, routine: &Routine) -> Option<State> {
        match op {
            Op::Statement(Statement::Set(place, value)) => {
                let range = self.value(value, &state);
                self.assign(place, range, &mut state);
            }
            Op::Statement(Statement::Ask(place)) => self.assign(place, Range::Any, &mut state),
            Op::Statement(Statement::EraseVariables) => state.fill(Range::exactly(0)),
            Op::Statement(statement @ Statement::Do(_)) => {
                if let Some((Call::Runs(callee), _)) =
                    calls_in([Node::Statement(statement)].into_iter(), self.script).next()
                {
                    self.flow(callee, 0, state.clone(), true);
                    let end = self.states[&callee].last()?.as_ref()?;
                    for ((own, &theirs), &is_changed) in state.iter_mut().zip(end).zip(&self.changes[&callee]) {
                        *own = if is_changed { theirs } else { *own };
                    }
                }
            }
            Op::Statement(statement) => self.reads(Node::Statement(statement), &state),
            Op::StartLoop(head) => {
                let head = routine.loops[*head];
                let first = self.value(&head.first, &state);
                self.assign(&head.counter, first, &mut state);
                head.step.iter().chain([&head.limit]).for_each(|bound| _ = self.value(bound, &state));
            }
            Op::AdvanceLoop(head) => {
                let head = routine.loops[*head];
                let next = self.read(&head.counter, &state).operate(Operator::Add, self.step(head));
                self.store(self.index(&head.counter), self.exact(next), &mut state);
            }
            _ => {}
        }
        Some(state)
    }

    fn known(&self, expr: &Expr) -> Range {
        self.found.expressions.get(&id(expr)).copied().unwrap_or(Range::Any)
    }

    fn step(&self, head: &Loop) -> Range {
        head.step.as_ref().map_or(Range::exactly(1), |step| self.known(step))
    }

    /// Notes the variables that are read within `node`, whose own value is of no use.
    fn reads(&mut self, node: Node, state: &State) {
        for child in node.children() {
            match child {
                Node::Expr(expr) => _ = self.value(expr, state),
                _ => self.reads(child, state),
            }
        }
    }

    fn assign(&mut self, place: &Place, range: Range, state: &mut State) {
        self.reads(Node::Place(place), state);
        self.store(self.index(place), range, state);
    }

    fn store(&mut self, variable: usize, mut range: Range, state: &mut State) {
        if let Some(old) = self.arrays[variable] {
            range = self.merged(old, range, true);
            self.has_changed |= range != old;
            self.arrays[variable] = Some(range);
        } else {
            state[variable] = range;
        }
        self.is_integer[variable] &= range != Range::Any;
    }

    fn read(&mut self, place: &Place, state: &State) -> Range {
        let variable = self.index(place);
        let range = self.arrays[variable].unwrap_or(state[variable]);
        self.is_integer[variable] &= range != Range::Any;
        range
    }

    fn value(&mut self, expr: &Expr, state: &State) -> Range {
        let arithmetic = &self.script.arithmetic;
        let range = match expr {
            Expr::Integer(integer) => Range::exactly(*integer),
            Expr::Literal(text, _) => *self.literals.entry(id(expr)).or_insert_with(|| {
                (arithmetic.read)(text).and_then(|value| arithmetic.integer(value)).map_or(Range::Any, Range::exactly)
            }),
            Expr::Variable(place) => {
                self.reads(Node::Place(place), state);
                self.read(place, state)
            }
            Expr::Negate(inner, _) => Range::exactly(0).operate(Operator::Subtract, self.value(inner, state)),
            Expr::Bracket(inner) | Expr::Traced(inner, _) => self.value(inner, state),
            Expr::Chain(first, links) => self.chain(first, links, state),
            Expr::Call(function @ (Function::Abs | Function::Sign | Function::Integer), arguments, _) => {
                match (function, self.value(&arguments[0], state)) {
                    (Function::Abs, argument) => argument.absolute(),
                    (Function::Sign, _) => Range::Integers(-1, 1),
                    (_, Range::Any) => self.whole_quotient(&arguments[0]),
                    (_, argument) => argument,
                }
            }
            _ => {
                self.reads(Node::Expr(expr), state);
                Range::Any
            }
        };
        let range = self.exact(range);
        let noted = self.found.expressions.get(&id(expr)).map_or(range, |old| old.join(range));
        self.has_changed |= self.found.expressions.insert(id(expr), noted) != Some(noted);
        range
    }

    fn chain(&mut self, first: &Expr, links: &[Link], state: &State) -> Range {
        let first = self.value(first, state);
        links.iter().fold(first, |left, link| {
            let result = left.operate(link.operator, self.value(&link.operand, state));
            let result = self.exact(result);
            self.found.links.entry(id(link)).and_modify(|old| *old = old.join(result)).or_insert(result);
            result
        })
    }

    /// FITR of one natural number over another. Rounding can add no more than 1.
    fn whole_quotient(&self, argument: &Expr) -> Range {
        match self.found.quotient(argument) {
            Some(((0.., most), (least_divisor @ 1.., _))) => Range::Integers(0, most / least_divisor + 1),
            _ => Range::Any,
        }
    }

    /// The states in which a test finds less, equal and greater.
    fn branch(&mut self, test: &Test, state: State, routine: &Routine) -> [Option<State>; 3] {
        const ZERO: &Expr = &Expr::Integer(0);
        let sides = match *test {
            Test::Sign(value) => {
                self.value(value, &state);
                match unbracketed(value) {
                    Expr::Chain(first, links) => match links.split_last() {
                        Some((last, others)) if last.operator == Operator::Subtract => {
                            Some([Side(first, others), Side(&last.operand, &[])])
                        }
                        _ => None,
                    },
                    value => Some([Side(value, &[]), Side(ZERO, &[])]),
                }
            }
            Test::Compare(comparison) => match &comparison.sides {
                Sides::Numbers(left, right) => Some([Side(left, &[]), Side(right, &[])]),
                Sides::Texts(left, right) => {
                    [left, right].into_iter().for_each(|side| self.reads(Node::Text(side), &state));
                    None
                }
            },
            Test::PastLimit(head) => return self.past_limit(routine.loops[head], state),
            _ => None,
        };
        let Some([left, right]) = sides else { return [0; 3].map(|_| Some(state.clone())) };
        let ranges = [left, right].map(|Side(first, links)| self.chain(first, links, &state).bounds());
        let [Some((a, b)), Some((c, d))] = ranges else { return [0; 3].map(|_| Some(state.clone())) };
        let ways = [((a, d - 1), (a + 1, d)), ((c, d), (a, b)), ((c + 1, b), (c, b - 1))];
        ways.map(|(for_left, for_right)| {
            let state = self.narrowed(left, for_left, state.clone())?;
            self.narrowed(right, for_right, state)
        })
    }

    /// The third way is the end of the loop.
    fn past_limit(&mut self, head: &Loop, state: State) -> [Option<State>; 3] {
        let counts_down = self.script.control().loop_counts_down;
        let going_on = match (self.step(head).bounds(), self.known(&head.limit).bounds()) {
            (Some((_, ..0)), Some((least, _))) if counts_down => Some((least, i64::MAX)),
            (Some((least_step, _)), Some((_, most))) if least_step >= 0 || !counts_down => Some((i64::MIN, most)),
            _ => None,
        };
        let again =
            going_on.map_or(Some(state.clone()), |bounds| self.narrowed_variable(&head.counter, bounds, state.clone()));
        [again.clone(), again, Some(state)]
    }

    /// The state in which a side lies within `bounds`, as far as that says something of its first variable.
    fn narrowed(&self, Side(first, links): Side, bounds: (i64, i64), state: State) -> Option<State> {
        match (unbracketed(first), links) {
            (Expr::Chain(first, links), []) => self.narrowed(Side(first, links), bounds, state),
            (Expr::Negate(inner, _), []) => self.narrowed(Side(inner, &[]), (-bounds.1, -bounds.0), state),
            (_, [others @ .., last]) if matches!(last.operator, Operator::Add | Operator::Subtract) => {
                let undo = if last.operator == Operator::Add { Operator::Subtract } else { Operator::Add };
                match Range::Integers(bounds.0, bounds.1).operate(undo, self.known(&last.operand)).bounds() {
                    Some(before) => self.narrowed(Side(first, others), before, state),
                    None => Some(state),
                }
            }
            (Expr::Variable(place), []) => self.narrowed_variable(place, bounds, state),
            (Expr::Variable(place), [Link { operator: Operator::Multiply, operand: Expr::Variable(other), .. }])
                if place.name == other.name =>
            {
                let root = bounds.1.max(0).isqrt();
                self.narrowed_variable(place, (-root, root), state)
            }
            _ => Some(state),
        }
    }

    fn narrowed_variable(&self, place: &Place, (least, most): (i64, i64), mut state: State) -> Option<State> {
        let variable = self.index(place);
        if self.arrays[variable].is_none() {
            state[variable] = state[variable].clip(least, most)?;
        }
        Some(state)
    }
}

/// One side of a comparison: a value, with some operations done on it.
#[derive(Clone, Copy)]
struct Side<'a>(&'a Expr, &'a [Link]);

pub fn unbracketed(expr: &Expr) -> &Expr {
    if let Expr::Bracket(inner) = expr { unbracketed(inner) } else { expr }
}

impl Integers {
    /// The bounds of the dividend and the divisor, if `expr` is one integer over another.
    pub fn quotient(&self, expr: &Expr) -> Option<((i64, i64), (i64, i64))> {
        let Expr::Chain(first, links) = unbracketed(expr) else { return None };
        let (last, others) = links.split_last().filter(|(last, _)| last.operator == Operator::Divide)?;
        let dividend = others.last().map_or_else(|| self.of_expression(first), |link| self.after_link(link));
        dividend.zip(self.of_expression(&last.operand))
    }
}
