//! Statements as closures.

use super::expression::{Code, Operand};
use super::{Interpreter, original_time};
use crate::cause::cause_of;
use crate::dialect::Dialect;
use crate::line::line_of;
use crate::machine::{Flow, Machine};
use crate::{Cause, Halt, Line};
use focal_syntax::ast::{Comparison, Detail, Direction, Expr, Loop, Operator, Place, Sides, Statement, Target, Text};
use std::cmp::Ordering;

/// One statement. It gives `None` to go on with the line.
pub(super) type Step<N> = Code<N, Option<Flow>>;

/// Statements in a row.
pub(super) struct Block<N: Dialect>(Vec<Step<N>>);

impl<N: Dialect> Block<N> {
    #[inline(always)]
    pub fn run(&self, m: &mut Machine<N>) -> Result<Option<Flow>, Halt> {
        for step in &self.0 {
            if let Some(flow) = step(m)? {
                return Ok(Some(flow));
            }
        }
        Ok(None)
    }
}

/// A way on from an IF. The two commonest need no call.
enum Arm<N: Dialect> {
    Onward,
    /// A jump to a line that may be missing, with the column of its number.
    Jump(Line, usize),
    Other(Block<N>),
}

impl<N: Dialect> Arm<N> {
    #[inline(always)]
    fn take(&self, m: &mut Machine<N>, from: Line) -> Result<Option<Flow>, Halt> {
        match self {
            Self::Onward => Ok(None),
            Self::Jump(line, column) => m.at(from, *column).jump(*line).map(Some),
            Self::Other(block) => block.run(m),
        }
    }
}

/// Turns the statements of one line into code.
pub(super) struct Translator<'a, N: Dialect> {
    pub m: &'a mut Machine<N>,
    pub line: Line,
    pub version: u64,
    /// FOCAL-10's slip in a called file, where the body of a loop runs once more after it.
    pub repeats_bodies: bool,
}

/// A statement that only has an effect.
pub(super) fn effect<N: Dialect>(act: impl Fn(&mut Machine<N>) -> Result<(), Halt> + Send + Sync + 'static) -> Step<N> {
    Box::new(move |m| act(m).map(|()| None))
}

fn leave<N: Dialect>(flow: Flow) -> Step<N> {
    Box::new(move |_| Ok(Some(flow)))
}

/// Ends a running line that has been erased or replaced. It looks empty from then on.
#[inline]
pub(super) fn end_if_gone<N: Dialect>(m: &mut Machine<N>, line: Line, version: u64) -> Result<Option<Flow>, Halt> {
    let can_go = N::PROFILE.editor.edits_while_running && line.is_stored();
    if can_go && m.text.get(line).is_none_or(|entry| entry.version != version) {
        return m.trace("\n").map(|()| Some(Flow::End));
    }
    Ok(None)
}

/// The position of a sign among an IF's three ways on.
#[inline(always)]
fn way(sign: Ordering) -> usize {
    (sign as i8 + 1) as usize
}

impl<N: Dialect> Translator<'_, N> {
    /// Statements at whose start the original's time is taken.
    pub fn segment(&mut self, statements: &[Statement]) -> Block<N> {
        let mut steps: Vec<_> = self.pace(statements).into_iter().collect();
        for (position, statement) in statements.iter().enumerate() {
            let rest = &statements[position + 1..];
            steps.push(self.statement(statement, rest));
            match statement {
                Statement::For(_) => break,
                Statement::If(..) => steps.extend(self.pace(rest)),
                _ => {}
            }
        }
        Block(steps)
    }

    fn pace(&self, statements: &[Statement]) -> Option<Step<N>> {
        let microseconds = self.m.console.paced.then(|| original_time(statements))?;
        Some(effect(move |m| m.pace(microseconds)))
    }

    fn arm(&mut self, statements: &[Statement]) -> Arm<N> {
        match statements {
            [] => Arm::Onward,
            [Statement::Goto(target @ Target::Fixed(number, _))] => Arm::Jump(line_of(*number), self.column_of(target)),
            _ => Arm::Other(Block(statements.iter().map(|statement| self.statement(statement, &[])).collect())),
        }
    }

    pub fn column_of(&self, target: &Target) -> usize {
        N::PROFILE.column_of(target.span())
    }

    fn statement(&mut self, statement: &Statement, rest: &[Statement]) -> Step<N> {
        let line = self.line;
        match statement {
            Statement::Set(place, value) => self.set(place, value),
            Statement::SetText(place, value) => self.set_text(place, value),
            Statement::For(head) => self.count(head, rest),
            Statement::If(value, arms) => self.branch(value, arms),
            Statement::Unless(comparison, otherwise) => self.unless(comparison, otherwise),
            Statement::Goto(target) => {
                let (at, target) = (self.at(self.column_of(target)), self.target(target));
                Box::new(move |m| target(m).and_then(|target| at.on(m).jump(target)).map(Some))
            }
            Statement::Do(target) => self.call(target),
            Statement::Return => leave(Flow::Return),
            Statement::EndLine => leave(Flow::End),
            Statement::Quit => effect(|_| Err(Halt::quit())),
            Statement::Exit => effect(|_| Err(Halt::exit())),
            Statement::Discard(value) => self.with_number(value, 0, |_, _| Ok(())),
            Statement::DiscardText(value) => self.with_text(value, |_, _| Ok(())),
            Statement::Print(text) => with_literal(text, |m, text| m.print(text)),
            Statement::Prompt(text) => with_literal(text, |m, text| m.prompt(text)),
            Statement::Trace(read) => with_literal(read, |m, read| m.trace(read)),
            Statement::NewLine => effect(|m| m.print("\n")),
            Statement::CarriageReturn => effect(|m| m.carriage_return()),
            Statement::Type(value, column) => self.with_number(value, *column, Machine::type_number),
            Statement::TypeText(value) => self.with_text(value, |m, text| m.type_text(text)),
            Statement::Format(format) => {
                let format = self.target(format);
                effect(move |m| format(m).map(|format| m.format_like(format)))
            }
            &Statement::ExponentialFormat(width, decimals) => effect(move |m| {
                m.exponential_format(width, decimals);
                Ok(())
            }),
            &Statement::BadFormat(column) => effect(move |m| m.at(line, column).warn(Cause::BadFormat)),
            Statement::Tab(column) => self.with_number(column, 0, Machine::tab),
            &Statement::Symbols(detail) => effect(move |m| m.list_variables(detail == Detail::Words)),
            &Statement::Select(Direction::Input, channel, column) => {
                effect(move |m| m.at(line, column).select_input(channel))
            }
            &Statement::Select(Direction::Output, channel, column) => {
                effect(move |m| m.at(line, column).select_output(channel))
            }
            Statement::Ask(place) => {
                self.ask(place, |m, slot, index| m.ask()?.map_or(Ok(()), |answer| m.set(slot, index, answer)))
            }
            Statement::AskText(place) => self
                .ask(place, |m, slot, index| m.ask_text()?.map_or(Ok(()), |answer| m.set_text(slot, index, &answer))),
            Statement::EraseVariables => effect(|m| {
                m.erase_variables();
                Ok(())
            }),
            Statement::SwitchReader => effect(|m| m.switch_reader()),
            Statement::Vacant => effect(|m| m.vacant()),
            Statement::Help => effect(|m| m.help()),
            Statement::QuitUnlessHosted => effect(|m| m.exit_unless_hosted()),
            Statement::HostLibrary(command) => {
                let (word, arguments, at) =
                    (command.word.clone(), self.arguments(&command.arguments), self.at(command.column));
                effect(move |m| arguments(m).and_then(|arguments| at.on(m).host_library(&word, &arguments)))
            }
            Statement::File(command, column) => self.file_command(command.clone(), *column),
            Statement::Edit(edit, span) => self.edit(edit, span),
            Statement::WordPassed => effect(|m| {
                m.trace_is_silenced = false;
                Ok(())
            }),
            Statement::Retype => effect(move |m| if m.run_into == line { m.retype(line) } else { Ok(()) }),
            Statement::Mistake(mistake) => {
                let (cause, column) = (cause_of(mistake.kind), mistake.span.start);
                effect(move |_| Err(Halt::error(cause, line, column)))
            }
        }
    }

    fn with_number(&mut self, value: &Expr, column: usize, act: fn(&mut Machine<N>, N) -> Result<(), Halt>) -> Step<N> {
        let (value, at) = (self.number(value), self.at(column));
        effect(move |m| value.get(m).and_then(|value| act(at.on(m), value)))
    }

    fn with_text(&mut self, value: &Text, act: fn(&mut Machine<N>, &str) -> Result<(), Halt>) -> Step<N> {
        let value = self.text(value);
        effect(move |m| value(m).and_then(|value| act(m, &value)))
    }

    fn ask(
        &mut self,
        place: &Place,
        read: fn(&mut Machine<N>, crate::machine::Slot, i32) -> Result<(), Halt>,
    ) -> Step<N> {
        let (address, at) = (self.address(place), self.at(place.span.start));
        effect(move |m| {
            let index = address.index(m)?;
            m.mention(address.slot, index)?;
            read(at.on(m), address.slot, index)
        })
    }

    fn set(&mut self, place: &Place, value: &Expr) -> Step<N> {
        #[inline(always)]
        fn store<N: Dialect>(
            m: &mut Machine<N>,
            slot: crate::machine::Slot,
            index: i32,
            value: &Operand<N>,
        ) -> Result<(), Halt> {
            m.mention(slot, index)?;
            let value = value.get(m)?;
            m.set(slot, index, value)
        }
        let (address, value) = (self.address(place), self.number(value));
        let slot = address.slot;
        match value {
            // With its kind known, each closure keeps only its own part of `Operand::get`.
            Operand::Scalar(source) if place.subscripts.is_empty() => {
                effect(move |m| store(m, slot, 0, &Operand::Scalar(source)))
            }
            value if place.subscripts.is_empty() => effect(move |m| store(m, slot, 0, &value)),
            value => effect(move |m| address.index(m).and_then(|index| store(m, slot, index, &value))),
        }
    }

    fn set_text(&mut self, place: &Place, value: &Text) -> Step<N> {
        let (address, at) = (self.address(place), self.at(place.span.start));
        let appended = value.appended_to(place);
        let value = match appended {
            Some(parts) => self.join(parts, place.span.start),
            None => self.text(value),
        };
        let store = if appended.is_some() { Machine::append_text } else { Machine::set_text };
        effect(move |m| {
            let (index, value) = (address.index(m)?, value(m)?);
            store(at.on(m), address.slot, index, &value)
        })
    }

    fn call(&mut self, target: &Target) -> Step<N> {
        let (line, version, at) = (self.line, self.version, self.at(target.span().start));
        let call = move |m: &mut Machine<N>, target| {
            at.on(m).call(&mut Interpreter, target)?;
            end_if_gone(m, line, version)
        };
        if let Target::Fixed(number, _) = *target {
            return Box::new(move |m| call(m, line_of(number)));
        }
        let target = self.target(target);
        Box::new(move |m| target(m).and_then(|target| call(m, target)))
    }

    fn branch(&mut self, value: &Expr, arms: &[Vec<Statement>; 3]) -> Step<N> {
        let (line, arms) = (self.line, arms.each_ref().map(|arm| self.arm(arm)));
        // Only the sign of a difference matters, unless taking it can fail.
        if let Expr::Chain(first, links) = value
            && let Some((last, others)) = links.split_last()
            && last.operator == Operator::Subtract
            && !N::PROPERTIES.arithmetic_faults
        {
            let (left, right) = (self.chain(first, others), self.number(&last.operand));
            return Box::new(move |m| arms[way(left.get(m)?.compare(right.get(m)?))].take(m, line));
        }
        let value = self.number(value);
        Box::new(move |m| arms[way(value.get(m)?.sign())].take(m, line))
    }

    fn unless(&mut self, comparison: &Comparison, otherwise: &[Statement]) -> Step<N> {
        let (line, holds, otherwise) = (self.line, comparison.holds, self.arm(otherwise));
        let decide =
            move |m: &mut Machine<N>, order| if holds[way(order)] { Ok(None) } else { otherwise.take(m, line) };
        match &comparison.sides {
            Sides::Numbers(left, right) => {
                let (left, right) = (self.number(left), self.number(right));
                Box::new(move |m| {
                    let order = left.get(m)?.compare(right.get(m)?);
                    decide(m, order)
                })
            }
            Sides::Texts(left, right) => {
                let (left, right) = (self.text(left), self.text(right));
                Box::new(move |m| {
                    let order = left(m)?.cmp(&right(m)?);
                    decide(m, order)
                })
            }
        }
    }

    fn count(&mut self, head: &Loop, body: &[Statement]) -> Step<N> {
        let (counter, first, limit) = (self.address(&head.counter), self.number(&head.first), self.number(&head.limit));
        let step = head.step.as_ref().map_or(Operand::Constant(N::from_int(1)), |step| self.number(step));
        let (body, closing_trace) = (self.segment(body), head.closing_trace.clone().unwrap_or_default());
        let Self { line, version, repeats_bodies, .. } = *self;
        let (slot, at) = (counter.slot, self.at(head.counter.span.start));
        Box::new(move |m| {
            let counts_down = N::PROFILE.control.loop_counts_down;
            let index = counter.index(m)?;
            m.mention(slot, index)?;
            let first = first.get(m)?;
            let counter = m.start_counter(slot, index, first)?;
            let (step, limit) = (step.get(m)?, limit.get(m)?);
            let beyond = if counts_down && step.sign().is_lt() { Ordering::Less } else { Ordering::Greater };
            loop {
                m.step(line)?;
                if end_if_gone(m, line, version)?.is_none()
                    && let Some(flow @ (Flow::Jump(_) | Flow::Return)) = body.run(m)?
                {
                    at.on(m).finish_pass(&mut Interpreter, flow)?;
                }
                if counts_down && !m.counter_exists(counter) {
                    break;
                }
                let sum = m.counter(counter)?.try_add(step);
                let next = at.settle(m, sum)?;
                let next = if N::PROFILE.normalises_results { next.bracket() } else { next };
                m.set_counter(counter, next)?;
                if next.compare(limit) == beyond {
                    break;
                }
            }
            if repeats_bodies {
                return body.run(m).map(|flow| flow.or(Some(Flow::End)));
            }
            if !closing_trace.is_empty() {
                m.trace(&closing_trace)?;
            }
            Ok(Some(Flow::End))
        })
    }
}

fn with_literal<N: Dialect>(text: &str, act: fn(&mut Machine<N>, &str) -> Result<(), Halt>) -> Step<N> {
    let text = text.to_owned();
    effect(move |m| act(m, &text))
}
