//! One routine as a method: the code of each block, and the signature that all of it needs.

use super::loops::Counting;
use super::shapes::{Printer, Question};
use super::statement::fixed_output;
use super::{Emitter, names, print};
use crate::analysis::{Scope, unbracketed};
use crate::arithmetic::Arithmetic;
use crate::graph::{Block, BlockId, Current, Exit, LoopId, Op, Routine, Test};
use crate::script::is_command;
use crate::structure::{Ending, structure};
use focal_rt::Cause;
use focal_rt::compiled::Profile;
use focal_rt::toolchain::original_time;
use focal_syntax::LineNumber;
use focal_syntax::ast::{Column, Expr, Operator, Sides};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeMap;

/// A method being written.
pub struct Method<'e, 'a> {
    pub emitter: &'e mut Emitter<'a>,
    pub routine: &'a Routine<'a>,
    block: BlockId,
    /// The statements of the block so far.
    pub statements: Vec<TokenStream>,
    /// Locals named in the statement, and calls made in the method, so far.
    pub locals: BTreeMap<String, usize>,
    pub calls: usize,
    pub loops: BTreeMap<LoopId, Counting>,
    pub loop_locals: BTreeMap<String, usize>,
    pub reads_register: bool,
}

/// The code of one block.
#[derive(Default)]
pub struct Written {
    pub statements: Vec<TokenStream>,
    /// The positions of the statements that write the register, which go if nothing reads it.
    register_writes: Vec<usize>,
    pub question: Option<Question>,
    /// The line numbers of a `match` on the register.
    pub cases: Vec<TokenStream>,
    /// The result with which the block leaves the method.
    pub result: Option<TokenStream>,
}

impl<'a> Emitter<'a> {
    /// Whether a method is told its caller's line, to name in errors. One still being written may need it.
    pub fn takes_line(&self, scope: Scope) -> bool {
        matches!(scope, Scope::Line(_))
            && !self.script.control().do_line_sets_line
            && self.takes_line.get(&scope) != Some(&false)
    }

    /// `is_awaited` says that a caller has been written already.
    pub fn method(&mut self, routine: &'a Routine<'a>, is_awaited: bool) -> TokenStream {
        let (statements, locals, loops, loop_locals) = Default::default();
        let mut method = Method {
            emitter: self,
            routine,
            block: 0,
            statements,
            locals,
            calls: 0,
            loops,
            loop_locals,
            reads_register: false,
        };
        let mut blocks: Vec<_> = (0..routine.blocks.len()).map(|block| method.write_block(block)).collect();
        let reads_register = method.reads_register;
        for block in blocks.iter_mut().filter(|_| !reads_register) {
            block.register_writes.iter().rev().for_each(|&position| drop(block.statements.remove(position)));
        }
        let writes_register = reads_register && blocks.iter().any(|block| !block.register_writes.is_empty());
        let scope = routine.scope;
        self.takes_line.insert(scope, reads_register || is_awaited);

        let is_driven = matches!(scope, Scope::Driven(_));
        let endings = routine.blocks.iter().zip(&blocks).map(|(block, written)| ending(&block.exit, written)).collect();
        let is_empty: Vec<_> = blocks.iter().map(|block| block.statements.is_empty()).collect();
        let finished = if is_driven { quote!(Ok(Flow::End)) } else { quote!(Ok(())) };
        let body = Printer::new(routine, &blocks, finished).body(&structure(endings, &is_empty));

        let mentioned = print::identifiers(&body);
        let parameter = |name: &str| format_ident!("{}{name}", if mentioned.contains(name) { "" } else { "_" });
        let (m, depth, line) = (parameter("m"), parameter("depth"), parameter("line"));
        let depth = (self.plan.is_recursive && !is_driven).then(|| quote!(, #depth: Depth));
        let mutable = writes_register.then(|| quote!(mut));
        let (line, register) = match self.takes_line(scope) {
            true => (Some(quote!(, #mutable #line: Line)), None),
            false => (None, writes_register.then(|| quote!(let mut line;))),
        };
        let (name, doc, result) =
            (names::method(scope), description(scope), if is_driven { quote!(Flow) } else { quote!(()) });
        quote! {
            #[doc = #doc]
            fn #name(&mut self, #m: &mut Machine #depth #line) -> Result<#result, Halt> { #register #body }
        }
    }
}

fn description(scope: Scope) -> String {
    match scope {
        Scope::All => " The whole program, as `GO` runs it.".to_owned(),
        Scope::Command(line) | Scope::Driven(line) if is_command(line) => {
            " A command of the file's that has no line number.".to_owned()
        }
        Scope::Group(LineNumber { group, step: 0 }) => format!(" Group {group}, as `DO {group}` runs it."),
        Scope::Group(from) => format!(" Line {from} and the rest of its group, as FSBR runs them."),
        Scope::Line(line) | Scope::Command(line) => format!(" Line {line}, as `DO {line}` runs it."),
        Scope::Driven(line) => format!(" Line {line}."),
    }
}

fn ending(exit: &Exit, written: &Written) -> Ending {
    match exit {
        Exit::Jump(target) => Ending::Jump(*target),
        Exit::Branch(_, targets) => Ending::Branch(*targets),
        Exit::OnCurrent(..) => Ending::Cases(exit.targets().collect()),
        _ if written.result.is_some() => Ending::Leave,
        _ => Ending::Return,
    }
}

impl<'a> Method<'_, 'a> {
    pub fn arithmetic(&self) -> &'a Arithmetic {
        &self.emitter.script.arithmetic
    }

    pub fn profile(&self) -> &'static Profile {
        self.emitter.script.profile()
    }

    pub fn block(&self) -> &'a Block<'a> {
        &self.routine.blocks[self.block]
    }

    /// The line and a column, as two arguments.
    pub fn site(&mut self, column: Column) -> TokenStream {
        let line = self.block().line;
        self.emitter.quoted.insert(line);
        let (line, column) = (self.emitter.line(line), Literal::usize_unsuffixed(column));
        quote!(#line, #column)
    }

    /// Names the current line in an error, where that is not the line of the code.
    fn blame(&mut self) -> Option<TokenStream> {
        (self.block().current == Current::Register)
            .then(|| self.current(Current::Register))
            .map(|line| quote!(.blame(#line)))
    }

    /// What follows an operation that can raise a FOCAL error.
    pub fn tried(&mut self) -> TokenStream {
        let blame = self.blame();
        quote!(#blame?)
    }

    pub fn error(&mut self, cause: Cause, column: Column) -> TokenStream {
        let (cause, site, blame) = (format_ident!("{}", format!("{cause:?}")), self.site(column), self.blame());
        quote!(Halt::error(Cause::#cause, #site) #blame)
    }

    fn write_block(&mut self, id: BlockId) -> Written {
        self.block = id;
        let block = self.block();
        let (mut written, mut output) = (Written::default(), String::new());
        for op in &block.ops {
            if let Op::Statement(statement) = op
                && let Some(text) = fixed_output(statement)
            {
                output += text;
                continue;
            }
            self.print(&mut output);
            if matches!(op, Op::SetCurrent(_)) {
                written.register_writes.push(self.statements.len());
            }
            self.op(op);
        }
        self.print(&mut output);
        self.locals.clear();
        match &block.exit {
            Exit::Jump(_) | Exit::Return => {}
            Exit::Branch(test, _) => written.question = Some(self.question(test)),
            Exit::OnCurrent(cases, _) => {
                self.reads_register = true;
                written.cases = cases.iter().map(|(line, _)| self.emitter.line(*line)).collect();
            }
            Exit::Leave(target) => {
                let flow = self.flow(*target);
                written.result = Some(print::as_result(flow.tokens));
            }
            // When nothing has called the program, QUIT and its end are one.
            Exit::Quit if self.routine.scope == Scope::All && !self.emitter.plan.is_called(Scope::All) => {}
            Exit::Quit => written.result = Some(quote!(Err(Halt::quit()))),
            Exit::LeaveFocal => written.result = Some(quote!(Err(Halt::exit()))),
            Exit::Fail(cause, column) => {
                let error = self.error(*cause, *column);
                written.result = Some(quote!(Err(#error)));
            }
        }
        Written { statements: std::mem::take(&mut self.statements), ..written }
    }

    fn print(&mut self, output: &mut String) {
        if !output.is_empty() {
            self.statements.push(quote!(m.print(#output)?;));
            output.clear();
        }
    }

    fn op(&mut self, op: &Op) {
        self.locals.clear();
        match op {
            Op::Begin => {
                let comment = self.emitter.comment_on(self.block().line);
                self.statements.extend(comment);
                self.step();
            }
            Op::BeginPass => self.step(),
            Op::Pace(statements) => {
                let microseconds = Literal::u32_unsuffixed(original_time(statements));
                self.statements.push(quote!(m.pace(#microseconds)?;));
            }
            Op::Statement(statement) => self.statement(statement),
            Op::StartLoop(id) => self.start_loop(*id),
            Op::AdvanceLoop(id) => self.advance_loop(*id),
            Op::EndLoop(id) => {
                let read = &self.routine.loops[*id].closing_trace;
                self.statements.push(quote!(m.trace(#read)?;));
            }
            Op::SetCurrent(current) => {
                let current = self.current(*current);
                self.statements.push(quote!(line = #current;));
            }
            Op::FinishPass(target) => {
                let flow = self.flow(*target);
                let (flow, engine) = (self.off_machine(flow), self.engine());
                self.do_on_machine(quote!(finish_pass(#engine, #flow)), target.map_or(0, |target| target.span().start));
            }
        }
    }

    /// Whether a run that never ends may keep passing here. To notice Ctrl-C, looking in such places is enough.
    fn may_come_round(&self) -> bool {
        let is_jumped_back_to =
            self.routine.blocks[self.block..].iter().any(|block| block.exit.targets().any(|to| to == self.block));
        let is_first = self.block <= 1 && (self.emitter.plan.is_driven || self.emitter.plan.is_recursive);
        is_jumped_back_to || is_first
    }

    fn step(&mut self) {
        if self.emitter.counts_steps && (self.emitter.script.settings.stoppable || self.may_come_round()) {
            let line = self.emitter.line(self.block().line);
            self.statements.push(quote!(m.step(#line)?;));
        }
    }

    fn question(&mut self, test: &Test) -> Question {
        let mut sides = match *test {
            Test::Sign(value) => return self.sign(value),
            Test::Compare(comparison) => match &comparison.sides {
                Sides::Numbers(left, right) => self.in_order([left, right], false, Self::value),
                Sides::Texts(left, right) => self.in_order([left, right], false, Self::text),
            },
            Test::PastLimit(id) => return self.past_limit(id),
            Test::CounterIsErased(id) => return self.counter_is_erased(id),
            Test::LineIsGone => {
                let line = self.emitter.line(self.block().line);
                return Question::YesOrNo(quote!(m.is_gone(#line)), false);
            }
        };
        let right = sides.remove(1);
        Question::order(sides.remove(0).borrowed(), right.borrowed())
    }

    /// The sign of a difference is the order of its sides, unless taking it can fail.
    fn sign(&mut self, value: &Expr) -> Question {
        let integers = self.emitter.integers;
        if let Expr::Chain(first, links) = unbracketed(value)
            && let Some((last, others)) = links.split_last().filter(|(last, _)| last.operator == Operator::Subtract)
            && let left_bounds =
                others.last().map_or_else(|| integers.of_expression(first), |link| integers.after_link(link))
            && (!self.arithmetic().properties.arithmetic_faults
                || left_bounds.and(integers.of_expression(&last.operand)).is_some())
        {
            let mut sides =
                self.in_order([(&**first, others), (&last.operand, &[])], false, |method, (first, links)| {
                    let side = method.chain(first, links);
                    method.settled(side)
                });
            let right = sides.remove(1);
            return Question::order(sides.remove(0), right);
        }
        let value = self.value(value);
        Question::order(value, self.constant((self.arithmetic().from_int)(0), None))
    }
}
