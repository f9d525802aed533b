//! The commands that save, load and call programs, and the interpreter's code for all commands on files and text.

use super::Interpreter;
use super::statement::{Step, Translator, effect, end_if_gone};
use crate::dialect::Dialect;
use crate::line::line_of;
use crate::machine::{Machine, Stream, Text};
use crate::{Cause, Error, Halt, Line};
use focal_syntax::ast::{Column, Direction, Edit, FileCommand, FileName, Heading, Span};
use focal_syntax::{Severity, Source};

impl<N: Dialect> Machine<N> {
    /// LIBRARY SAVE, of some lines and groups, each with or without the heading, or of the whole program.
    pub fn save_program(&mut self, stream: Stream, parts: Option<&[(Line, bool)]>) -> Result<(), Halt> {
        let editor = N::PROFILE.editor;
        let listed = parts.unwrap_or(&[(Line::ZERO, true)]).iter();
        let mut listing: String = listed.map(|&(scope, heading)| (editor.list)(self, scope, heading)).collect();
        if parts.is_none() && editor.edits_while_running {
            listing += &self.listed_variables(true)?;
        }
        match stream {
            Stream::File(name) => (editor.save)(self, name, listing),
            Stream::Terminal => self.console.show(&listing),
            Stream::Nothing => Ok(()),
        }
    }

    /// Decodes a saved file, and says what had to be skipped or guessed in it.
    fn fetch(&mut self, stream: Stream, decode: fn(&[u8], focal_syntax::Dialect) -> Source) -> Result<Source, Halt> {
        let name = match stream {
            Stream::File(name) => name,
            Stream::Nothing => return Ok(Source::default()),
            Stream::Terminal => return Err(self.fail(Cause::ProgramFromTerminal)),
        };
        let Some(bytes) = (N::PROFILE.editor.fetch)(self, name)? else { return Ok(Source::default()) };
        let source = decode(&bytes, self.syntax());
        for diagnostic in &source.diagnostics {
            let message = format!("{name}: {}", diagnostic.message);
            if diagnostic.severity == Severity::Error {
                return Err(self.fail(Error::new(Cause::DamagedFile).because(message)));
            }
            if self.interpreter.notified.insert(message.clone()) {
                (self.interpreter.notify)(&message);
            }
        }
        Ok(source)
    }

    /// Puts the numbered lines of `source` in place of the program, and gives back the old text.
    pub(crate) fn replace_text(&mut self, source: &Source) -> Text {
        let empty = self.text.emptied();
        let old = std::mem::replace(&mut self.text, empty);
        for line in &source.lines {
            if let Some(number) = line.number {
                self.store_line(line_of(number), &line.text);
            }
        }
        self.text.finish_loading(source.tape_end);
        old
    }

    fn fetch_program(&mut self, stream: Stream) -> Result<Text, Halt> {
        let source = self.fetch(stream, focal_syntax::decode_library)?;
        let old = self.replace_text(&source);
        self.text.is_saved = true;
        Ok(old)
    }

    /// Replaces the program with a saved one.
    pub fn load_program(&mut self, stream: Stream) -> Result<(), Halt> {
        self.fetch_program(stream).map(drop)
    }

    /// FOCAL-71's LIBRARY GOSUB. After an error or QUIT the called program stays loaded.
    fn gosub(&mut self, stream: Stream, target: Line) -> Result<(), Halt> {
        if !self.text.is_saved {
            self.close_output()?;
            // The caller comes back from memory, so a storage that takes no files does no harm.
            let _ = self.save_program(Stream::File("FOCAL.TM"), None);
        }
        let mut caller = self.fetch_program(stream)?;
        self.memory.resize(0, caller.bytes()).map_err(|_| self.fail(Cause::TooDeep))?;
        let outcome = self.call(&mut Interpreter, target);
        self.memory.release(caller.bytes());
        outcome?;
        caller.is_saved = true;
        self.text = caller;
        Ok(())
    }

    /// FOCAL-10's LIBRA CALL: obeys each line of a file as if it were typed.
    fn obey_file(&mut self, stream: Stream) -> Result<(), Halt> {
        let source = self.fetch(stream, focal_syntax::decode_commands)?;
        self.memory.resize(0, source.text.len() * 16).map_err(|cause| self.fail(cause))?;
        self.watch.enter().map_err(|cause| self.fail(cause))?;
        let (caller, command) = (self.line, std::mem::take(&mut self.command));
        let outcome = source.lines.iter().try_for_each(|line| match line.number {
            Some(number) => {
                self.store_line(line_of(number), &line.text);
                Ok(())
            }
            None => self.obey_command(&line.text, true),
        });
        self.memory.release(source.text.len() * 16);
        outcome?;
        self.watch.leave();
        (self.line, self.command, self.trace_is_silenced) = (caller, command, self.tracing);
        Ok(())
    }
}

fn stream(file: &FileName) -> Stream<'_> {
    match file {
        FileName::Terminal => Stream::Terminal,
        FileName::Nothing => Stream::Nothing,
        FileName::Stored(name) => Stream::File(name),
    }
}

impl<N: Dialect> Translator<'_, N> {
    pub fn file_command(&mut self, command: FileCommand, column: Column) -> Step<N> {
        let at = self.at(column);
        effect(move |m| {
            let m = at.on(m);
            match &command {
                FileCommand::Open(Direction::Input, file, echo) => m.open_input(stream(file), *echo),
                FileCommand::Open(Direction::Output, file, echo) => m.open_output(stream(file), *echo),
                FileCommand::Restore(Direction::Input, echo) => m.restore_input(*echo),
                FileCommand::Restore(Direction::Output, echo) => m.restore_output(*echo),
                FileCommand::Close => m.close_output(),
                FileCommand::Operate(Direction::Input, file, channel) => m.operate_input(stream(file), *channel as u8),
                FileCommand::Operate(Direction::Output, file, channel) => {
                    m.operate_output(stream(file), *channel as u8)
                }
                FileCommand::Delete(name) => m.delete_file(name),
                FileCommand::List(first) => m.list_files(first.as_deref()),
                FileCommand::SaveVariables(name) => m.save_variables(name),
                FileCommand::LoadVariables(name) => m.load_variables(name),
                FileCommand::Skip(name) => m.skip_file(name),
            }
        })
    }

    pub fn edit(&mut self, edit: &Edit, span: &Span) -> Step<N> {
        let (line, version, at) = (self.line, self.version, self.at(N::PROFILE.column_of(span)));
        let (edit, target) = (edit.clone(), edit.target().map(|target| self.target(target)));
        Box::new(move |m| {
            let target = target.as_ref().map_or(Ok(Line::ZERO), |target| target(m))?;
            let m = at.on(m);
            match &edit {
                Edit::Write(_, heading) => m.write(target, *heading == Heading::IfAll)?,
                Edit::Modify(_) => m.modify(target)?,
                Edit::Erase(_) => m.erase_lines(target)?,
                Edit::EraseAll => m.erase_text(),
                Edit::Store(number, text) => {
                    // A line that replaces itself is gone before its new text has been read.
                    m.store_line(line_of(*number), if line_of(*number) == line { "" } else { text });
                    m.trace_is_silenced = m.tracing;
                }
                Edit::Save(file, parts) => {
                    let part = |(number, heading): &(_, Heading)| (line_of(*number), *heading == Heading::IfAll);
                    let parts: Option<Vec<_>> = parts.as_ref().map(|parts| parts.iter().map(part).collect());
                    m.save_program(stream(file), parts.as_deref())?;
                }
                Edit::Load(file) => m.load_program(stream(file))?,
                Edit::Obey(file) => m.obey_file(stream(file))?,
                Edit::Run(file, _) => return m.load_program(stream(file)).and_then(|()| m.jump(target)).map(Some),
                Edit::Gosub(file, _) => m.gosub(stream(file), target)?,
            }
            end_if_gone(m, line, version)
        })
    }
}
