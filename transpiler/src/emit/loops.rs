//! The start, the step and the end of a FOR.

use super::assignment::Address;
use super::code::{Code, Effect, Type, numbered};
use super::method::Method;
use super::names;
use super::shapes::Question;
use crate::graph::{LoopId, Op};
use focal_syntax::ast::Operator;
use quote::quote;

/// A loop's variable.
#[derive(Clone)]
enum Counter {
    Field(Address),
    /// The local that holds it in the symbol table.
    Tabled(Code),
}

/// What a loop works out once.
#[derive(Clone)]
pub struct Counting {
    counter: Counter,
    step: Code,
    /// Whether the step is negative, if that is known or does not matter.
    is_downward: Option<bool>,
    limit: Code,
}

impl Method<'_, '_> {
    /// Keeps a value for as long as the loop runs, under a name that no other loop has.
    fn kept(&mut self, code: Code, id: LoopId, role: &str) -> Code {
        if code.constant.is_some() {
            return code;
        }
        // A loop whose body always quits or fails never looks at it again.
        let mut ops = self.routine.blocks.iter().flat_map(|block| &block.ops);
        let unused = if ops.any(|op| matches!(op, Op::AdvanceLoop(advanced) if *advanced == id)) { "" } else { "_" };
        let stem = format!("{unused}{}_{role}", names::stem(&self.routine.loops[id].counter.name));
        let name = numbered(&mut self.loop_locals, &stem);
        self.statements.push(quote!(let #name = #code;));
        Code::atom(name, code.ty, Effect::None)
    }

    pub fn start_loop(&mut self, id: LoopId) {
        let head = self.routine.loops[id];
        let (mut address, first) = self.sides(&head.counter, &head.first, true);
        let counter = if self.is_tabled() {
            let (arguments, first) = (address.table_arguments(), self.off_machine(first.number()));
            let started = Code::atom(quote!(m.start_counter(#arguments, #first)?), Type::Other, Effect::UsesMachine);
            Counter::Tabled(self.kept(started, id, "counter"))
        } else {
            address.index = address
                .index
                .map(|index| if head.counter.subscripts.is_empty() { index } else { self.kept(index, id, "index") });
            self.write_at(&address, first);
            Counter::Field(address)
        };
        let step = match &head.step {
            Some(step) => self.value(step),
            None => self.constant((self.arithmetic().from_int)(1), None),
        };
        let step = self.kept(step, id, "step");
        let limit = self.value(&head.limit);
        let limit = self.kept(limit, id, "limit");
        let bounds = head.step.as_ref().and_then(|step| self.emitter.integers.of_expression(step));
        let is_downward = match (step.constant, bounds) {
            _ if !self.emitter.script.control().loop_counts_down => Some(false),
            (Some(constant), _) => Some((self.arithmetic().to_f64)(constant) < 0.0),
            (None, bounds) => bounds.filter(|&(least, most)| least >= 0 || most < 0).map(|(least, _)| least < 0),
        };
        self.loops.insert(id, Counting { counter, step, is_downward, limit });
    }

    fn count(&mut self, counter: &Counter) -> Code {
        match counter {
            Counter::Field(address) => self.read_at(address),
            Counter::Tabled(counter) => Code::atom(quote!(m.counter(#counter)?), Type::Number, Effect::UsesMachine),
        }
    }

    pub fn counter_is_erased(&self, id: LoopId) -> Question {
        match &self.loops[&id].counter {
            Counter::Field(_) => Question::YesOrNo(quote!(false), false),
            Counter::Tabled(counter) => Question::YesOrNo(quote!(m.counter_exists(#counter)), true),
        }
    }

    pub fn advance_loop(&mut self, id: LoopId) {
        let Counting { counter, step, .. } = self.loops[&id].clone();
        let value = self.count(&counter);
        let is_integer = value.ty == Type::Integer;
        let step = if is_integer { step.known_integer() } else { step };
        let next =
            self.operation(value, Operator::Add, step, self.routine.loops[id].counter.span.start, (is_integer, None));
        let next = self.settled(next);
        match counter {
            Counter::Field(address) => self.write_at(&address, next),
            Counter::Tabled(counter) => {
                let next = self.off_machine(next);
                self.statements.push(quote!(m.set_counter(#counter, #next)?;));
            }
        }
    }

    /// Whether the counter has passed its limit, as the third of three ways.
    pub fn past_limit(&mut self, id: LoopId) -> Question {
        let Counting { counter, step, is_downward, limit } = self.loops[&id].clone();
        let value = self.count(&counter);
        match is_downward {
            Some(false) => Question::order(value, limit),
            Some(true) => Question::order(limit, value),
            None => {
                let (value, limit, step) = (value.number(), limit.number(), step.number());
                Question::YesOrNo(quote!(#value.is_past(#limit, #step)), false)
            }
        }
    }
}
