//! Statements that go on to the next.

use super::code::{Code, Effect, Type};
use super::method::Method;
use super::names;
use crate::Float;
use crate::analysis::{Call, Scope};
use crate::graph::Current;
use focal_syntax::LineNumber;
use focal_syntax::ast::{
    Column, Detail, Direction, Edit, FileCommand, FileName, Heading, Span, Statement, Target, Text,
};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

fn small(number: impl Into<u32>) -> Literal {
    Literal::u32_unsuffixed(number.into())
}

fn stream(file: &FileName) -> TokenStream {
    match file {
        FileName::Terminal => quote!(Stream::Terminal),
        FileName::Nothing => quote!(Stream::Nothing),
        FileName::Stored(name) => quote!(Stream::File(#name)),
    }
}

/// What a statement prints, if that is all it does and it is always the same.
pub fn fixed_output(statement: &Statement) -> Option<&str> {
    match statement {
        Statement::Print(text) | Statement::TypeText(Text::Literal(text)) => Some(text),
        Statement::NewLine => Some("\n"),
        _ => None,
    }
}

impl Method<'_, '_> {
    pub fn do_on_machine(&mut self, call: TokenStream, column: Column) {
        let code = self.on_machine(call, column, Type::Other);
        self.statements.push(quote!(#code;));
    }

    pub fn statement(&mut self, statement: &Statement) {
        let written = match statement {
            Statement::Set(place, value) => {
                let (address, value) = self.sides(place, value, false);
                return self.write_at(&address, value);
            }
            Statement::SetText(place, value) => return self.set_text(place, value),
            Statement::Ask(place) | Statement::AskText(place) => return self.ask(place),
            Statement::Do(target) => {
                let line = self.target(target);
                return self.run(Call::of(target, false, self.emitter.script), &line, false, target.span().start);
            }
            Statement::Discard(value) => {
                let value = self.value(value);
                return self.discard(value);
            }
            Statement::DiscardText(value) => {
                let value = self.text(value);
                return self.discard(value);
            }
            Statement::Type(value, column) => {
                let value = self.number(value);
                let value = self.off_machine(value);
                // Only FOCAL-10's warnings and an infinite f64 need to know where they are.
                if self.profile().warns || self.emitter.script.settings.float == Float::Native {
                    return self.do_on_machine(quote!(type_number(#value)), *column);
                }
                quote!(m.type_number(#value)?;)
            }
            Statement::TypeText(value) => {
                let value = self.text(value);
                let value = self.text_argument(value);
                quote!(m.type_text(#value)?;)
            }
            Statement::Tab(column) => {
                let column = self.number(column);
                let column = self.off_machine(column);
                quote!(m.tab(#column)?;)
            }
            Statement::Format(Target::Fixed(LineNumber { group, step }, _)) => {
                let (width, decimals) = (small(*group), small(step / 10));
                quote!(m.format(#width, #decimals);)
            }
            Statement::Format(computed) => {
                let line = self.target(computed);
                quote!(m.format_like(#line);)
            }
            &Statement::ExponentialFormat(width, decimals) => {
                let (width, decimals) = (small(width), small(decimals));
                quote!(m.exponential_format(#width, #decimals);)
            }
            Statement::BadFormat(column) => return self.do_on_machine(quote!(warn(Cause::BadFormat)), *column),
            &Statement::Select(direction, channel, column) => {
                let (method, channel) = (format_ident!("select_{}", word(direction)), small(channel));
                return self.do_on_machine(quote!(#method(#channel)), column);
            }
            Statement::Symbols(detail) => {
                let words = *detail == Detail::Words;
                quote!(m.list_variables(#words)?;)
            }
            Statement::EraseVariables if self.is_tabled() => quote!(m.erase_variables();),
            Statement::EraseVariables => quote!(*self = Self::default(); m.erase_variables();),
            Statement::HostLibrary(command) => {
                let (word, arguments) = (&command.word, self.arguments(&command.arguments));
                return self.do_on_machine(quote!(host_library(#word, #arguments)), command.column);
            }
            Statement::File(command, column) => return self.do_on_machine(file_command(command), *column),
            Statement::Edit(edit, span) => return self.edit(edit, span),
            Statement::Prompt(text) => quote!(m.prompt(#text)?;),
            Statement::Trace(read) => quote!(m.trace(#read)?;),
            Statement::CarriageReturn => quote!(m.carriage_return()?;),
            Statement::SwitchReader => quote!(m.switch_reader()?;),
            Statement::Vacant => quote!(m.vacant()?;),
            Statement::Help => quote!(m.help()?;),
            Statement::QuitUnlessHosted => quote!(m.exit_unless_hosted()?;),
            // Fixed output is gathered by the block, and whatever leaves the line ends the block.
            _ => return,
        };
        self.statements.push(written);
    }

    /// The commands on the text after which nothing runs, or that change nothing. The others are interpreted.
    fn edit(&mut self, edit: &Edit, span: &Span) {
        let target = edit.target().map(|target| self.target(target));
        let call = match edit {
            Edit::Write(_, heading) => {
                let with_heading = *heading == Heading::IfAll;
                quote!(write(#target, #with_heading))
            }
            Edit::Modify(_) => quote!(modify(#target)),
            Edit::Erase(_) => quote!(erase_lines(#target)),
            Edit::EraseAll => return self.statements.push(quote!(m.erase_text();)),
            Edit::Save(file, parts) => {
                let mut part = |&(line, heading): &(LineNumber, Heading)| {
                    let (line, with_heading) = (self.emitter.line(line), heading == Heading::IfAll);
                    quote!((#line, #with_heading))
                };
                let parts = parts.as_ref().map(|parts| parts.iter().map(&mut part).collect::<Vec<_>>());
                let (file, parts) = (stream(file), parts.map_or(quote!(None), |parts| quote!(Some(&[#(#parts),*]))));
                quote!(save_program(#file, #parts))
            }
            Edit::Load(file) => {
                let file = stream(file);
                quote!(load_program(#file))
            }
            Edit::Store(..) | Edit::Obey(_) | Edit::Run(..) | Edit::Gosub(..) => return,
        };
        self.do_on_machine(call, self.profile().column_of(span));
    }

    /// What the driver is to run lines with.
    pub fn engine(&self) -> TokenStream {
        if self.emitter.facts.dynamics.is_mixed { quote!(&mut Interpreter) } else { quote!(self) }
    }

    /// A DO or an FSBR of `target`.
    pub fn run(&mut self, call: Call, target: &Code, runs_on: bool, column: Column) {
        self.calls += 1;
        match call {
            _ if matches!(self.routine.scope, Scope::Driven(_)) => {
                let (engine, method) = (self.engine(), if runs_on { quote!(call_onward) } else { quote!(call) });
                self.do_on_machine(quote!(#method(#engine, #target)), column);
            }
            Call::Runs(callee) => {
                let mut arguments = vec![quote!(m)];
                if self.emitter.plan.is_recursive {
                    let (site, tried) = (self.site(column), self.tried());
                    arguments.push(quote!(depth.deeper(#site) #tried));
                }
                if self.emitter.takes_line(callee) {
                    arguments.push(self.current(self.block().current));
                }
                let method = names::method(callee);
                self.statements.push(quote!(self.#method(#(#arguments),*)?;));
            }
            Call::Missing(_, Some(cause)) => {
                let error = self.error(cause, column);
                self.statements.push(quote!(fail(#error)?;));
            }
            Call::Missing(_, None) | Call::Computed => {}
        }
    }

    pub fn current(&mut self, current: Current) -> TokenStream {
        match current {
            Current::Line(line) => self.emitter.line(line),
            Current::None => quote!(Line::NONE),
            Current::Register => {
                self.reads_register = true;
                quote!(line)
            }
        }
    }

    /// A `Flow` for the driver.
    pub fn flow(&mut self, target: Option<&Target>) -> Code {
        let Some(target) = target else { return Code::atom(quote!(Flow::Return), Type::Other, Effect::None) };
        let line = self.target(target);
        if matches!(target, Target::Fixed(..)) && !self.emitter.facts.dynamics.is_mixed {
            return Code::atom(quote!(Flow::Jump(#line)), Type::Other, Effect::None);
        }
        self.on_machine(quote!(jump(#line)), self.profile().column_of(target.span()), Type::Other)
    }
}

fn word(direction: Direction) -> &'static str {
    match direction {
        Direction::Input => "input",
        Direction::Output => "output",
    }
}

fn file_command(command: &FileCommand) -> TokenStream {
    match command {
        FileCommand::Open(direction, file, echo) => {
            let (method, file) = (format_ident!("open_{}", word(*direction)), stream(file));
            quote!(#method(#file, #echo))
        }
        FileCommand::Restore(direction, echo) => {
            let method = format_ident!("restore_{}", word(*direction));
            quote!(#method(#echo))
        }
        FileCommand::Operate(direction, file, channel) => {
            let (method, file, channel) =
                (format_ident!("operate_{}", word(*direction)), stream(file), small(*channel));
            quote!(#method(#file, #channel))
        }
        FileCommand::Close => quote!(close_output()),
        FileCommand::Delete(name) => quote!(delete_file(#name)),
        FileCommand::List(None) => quote!(list_files(None)),
        FileCommand::List(Some(first)) => quote!(list_files(Some(#first))),
        FileCommand::SaveVariables(name) => quote!(save_variables(#name)),
        FileCommand::LoadVariables(name) => quote!(load_variables(#name)),
        FileCommand::Skip(name) => quote!(skip_file(#name)),
    }
}
