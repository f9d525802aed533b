//! Which lines need the interpreter, and why.

use super::reach::goes_on;
use super::{Edge, Reach, calls_in};
use crate::script::{Line, Script};
use crate::settings::Form;
use focal_syntax::ast::{Direction, Edit, Expr, FileCommand, FileName, Span, Statement, Target, Text};
use focal_syntax::{Function, LineNumber, Node};
use std::collections::BTreeMap;

/// A saved FOCAL-10 file has a SET for every element of every array, and each runs once.
const MOST_COMPILED_COMMANDS: usize = 300;

/// Why a line is dynamic.
#[derive(Clone, Debug)]
pub struct Reason {
    /// To follow "line 01.10".
    pub words: &'static str,
    pub span: Span,
    /// Whether the whole line is interpreted. Otherwise it is compiled, and only calls on the interpreter's editor.
    pub is_interpreted: bool,
    /// Whether the program can do without: then `--no-interpreter` is no reason to refuse it.
    pub is_optional: bool,
}

/// The dynamic lines of a program.
#[derive(Default)]
pub struct Dynamics {
    pub lines: BTreeMap<LineNumber, Reason>,
    /// Whether compiled and interpreted lines take turns, on variables in the symbol table.
    pub is_mixed: bool,
}

impl Dynamics {
    pub fn of(script: &Script, reach: &Reach) -> Self {
        let possible = || script.lines.iter().filter(|(number, _)| reach.is_possible(**number));
        let mut lines: BTreeMap<_, _> =
            possible().filter_map(|(&number, line)| Some((number, reason(number, line, script)?))).collect();
        let is_mixed = lines.values().any(|reason| reason.is_interpreted);
        if is_mixed {
            // New text can lead anywhere.
            lines.extend(
                script.lines.iter().filter_map(|(&number, line)| Some((number, reason(number, line, script)?))),
            );
        }
        let leaks = script.lines.iter().filter(|(number, line)| lines.contains_key(number) && leaves_trace_on(line));
        let tracers = reach.leading_to(leaks.map(|(&number, _)| number));
        for (&number, line) in possible().filter(|_| !tracers.is_empty()) {
            let has_loop = line.all_statements().any(|statement| matches!(statement, Statement::For(_)));
            let call = calls_in(line.nodes(), script).next().filter(|_| reach.enters(number, Edge::Call, &tracers));
            if call.is_some() || (has_loop && reach.enters(number, Edge::Jump, &tracers)) {
                let span = call.map_or(0..1, |(_, target)| target.span().clone());
                let reason = Reason {
                    words: "may come back to find the trace on",
                    span,
                    is_interpreted: true,
                    is_optional: false,
                };
                lines.entry(number).and_modify(|known| known.is_interpreted = true).or_insert(reason);
            }
        }
        let mut dynamics = Self { lines, is_mixed };
        dynamics.add_commands_from_files(script, reach);
        if let Some(command) = script.commands().nth(MOST_COMPILED_COMMANDS).filter(|_| !script.settings.no_interpreter)
        {
            let words = "is one of too many to be worth compiling";
            dynamics.lines.insert(command, Reason { words, span: 0..1, is_interpreted: true, is_optional: true });
            dynamics.is_mixed = true;
        }
        dynamics
    }

    /// The prompt obeys what is left of an input file once the program stops.
    fn add_commands_from_files(&mut self, script: &Script, reach: &Reach) {
        let possible = || script.lines.iter().filter(|(number, _)| reach.is_possible(**number));
        let reads = possible().flat_map(|(_, line)| line.nodes()).any(|node| {
            matches!(node, Node::Statement(Statement::Ask(_) | Statement::AskText(_)))
                || matches!(node, Node::Expr(Expr::Call(Function::Character | Function::CharacterIn, ..)))
        });
        if reads && script.settings.no_interpreter {
            return;
        }
        for (&number, line) in possible() {
            let last_switch = line.all_statements().filter_map(switches_to_file).last();
            if last_switch == Some(true) && may_stop_before_switching_back(number, script, reach) {
                let words = "may leave input switched to a file, whose rest is then obeyed as commands";
                let span = 0..line.source.text.chars().count();
                self.lines.entry(number).or_insert(Reason { words, span, is_interpreted: false, is_optional: reads });
                self.is_mixed = true;
            }
        }
    }

    pub fn needs_interpreter(&self) -> bool {
        !self.lines.is_empty()
    }

    pub fn is_interpreted(&self, line: LineNumber) -> bool {
        self.lines.get(&line).is_some_and(|reason| reason.is_interpreted)
    }
}

fn reason(number: LineNumber, line: &Line, script: &Script) -> Option<Reason> {
    let edits = line.statements.iter().enumerate().filter_map(|(position, statement)| match statement {
        Statement::Edit(edit, span) => {
            let is_interpreted = is_felt(edit, &line.statements[position + 1..], number, script);
            Some(Reason { words: words(edit), span: span.clone(), is_interpreted, is_optional: false })
        }
        _ => None,
    });
    let trace = leaves_trace_on(line).then(|| {
        let column =
            line.source.text.chars().enumerate().filter(|(_, c)| *c == '?').last().map_or(0, |(column, _)| column);
        Reason { words: "leaves the trace on", span: column..column + 1, is_interpreted: true, is_optional: false }
    });
    let retyped =
        (line.statements.first() == Some(&Statement::Retype) && !script.settings.no_interpreter).then_some(Reason {
            words: "starts with a digit, and so may be typed in",
            span: 0..1,
            is_interpreted: true,
            is_optional: true,
        });
    edits.chain(trace).chain(retyped).min_by_key(|reason| !reason.is_interpreted)
}

fn words(edit: &Edit) -> &'static str {
    match edit {
        Edit::Write(..) => "lists the program",
        Edit::Modify(_) => "modifies a line",
        Edit::Erase(_) | Edit::EraseAll => "erases program text",
        Edit::Store(..) => "stores a line",
        Edit::Save(..) => "saves the program",
        Edit::Load(_) | Edit::Run(..) | Edit::Gosub(..) => "loads a program",
        Edit::Obey(_) => "obeys commands from a file",
    }
}

/// Whether anything can run after the edit has changed the text.
fn is_felt(edit: &Edit, rest: &[Statement], line: LineNumber, script: &Script) -> bool {
    let next = rest.iter().find(|statement| {
        !matches!(statement, Statement::Trace(_) | Statement::WordPassed | Statement::EraseVariables)
    });
    let runs_again = script.settings.form == Form::Embedded || script.commands().next().is_some();
    let is_own = |number: LineNumber| number == line || number == LineNumber::new(line.group, 0);
    // FOCAL-10 does not get as far as the QUIT of a line that has changed.
    let may_hide_quit = script.control().line_is_a_range
        && edit.target().is_none_or(|target| matches!(*target, Target::Fixed(number, _) if is_own(number)));
    match edit {
        Edit::Write(..) | Edit::Save(..) => false,
        Edit::Store(..) | Edit::Obey(_) | Edit::Run(..) | Edit::Gosub(..) => true,
        Edit::Modify(_) | Edit::Erase(_) | Edit::EraseAll | Edit::Load(_) => {
            next != Some(&Statement::Quit) || runs_again || may_hide_quit
        }
    }
}

/// Whether another line can start, or a loop go round, with the trace that this line turned on.
fn leaves_trace_on(line: &Line) -> bool {
    line.flips_trace
        && follow_trace(&line.statements, false).is_none_or(|is_on| is_on && line.statements.iter().all(goes_on))
}

/// The state of the trace after some statements, or `None` if it gets away.
fn follow_trace(statements: &[Statement], mut is_on: bool) -> Option<bool> {
    for statement in statements {
        let own = Node::Statement(statement).walk().skip(1).take_while(|node| !matches!(node, Node::Statement(_)));
        let (mut was_ever_on, mut calls) = (is_on, false);
        for node in std::iter::once(Node::Statement(statement)).chain(own) {
            match node {
                Node::Statement(Statement::Trace(read))
                | Node::Expr(Expr::Traced(_, read))
                | Node::Text(Text::Traced(_, read)) => {
                    was_ever_on |= read.contains('?');
                    is_on ^= read.matches('?').count() % 2 == 1;
                }
                Node::Expr(Expr::Subroutine(_)) => calls = true,
                _ => {}
            }
        }
        match statement {
            _ if calls && was_ever_on => return None,
            Statement::Goto(_) | Statement::Do(_) | Statement::For(_) | Statement::Return | Statement::EndLine
                if is_on =>
            {
                return None;
            }
            Statement::Unless(_, otherwise) => _ = follow_trace(otherwise, is_on)?,
            Statement::If(_, arms) => {
                let states = arms.iter().map(|arm| follow_trace(arm, is_on)).collect::<Option<Vec<_>>>()?;
                is_on = arms.iter().zip(states).any(|(arm, is_on)| is_on && arm.iter().all(goes_on));
            }
            _ => {}
        }
    }
    Some(is_on)
}

/// Whether a statement switches input to a file, or back to the keyboard.
fn switches_to_file(statement: &Statement) -> Option<bool> {
    match statement {
        Statement::File(
            FileCommand::Open(Direction::Input, file, _) | FileCommand::Operate(Direction::Input, file, _),
            _,
        ) => Some(matches!(file, FileName::Stored(_))),
        Statement::File(FileCommand::Restore(Direction::Input, _), _) | Statement::SwitchReader => Some(true),
        Statement::Select(Direction::Input, channel, _) => Some(*channel != 0),
        _ => None,
    }
}

fn may_stop_before_switching_back(start: LineNumber, script: &Script, reach: &Reach) -> bool {
    const MOST_LINES_FOLLOWED: usize = 200;
    let mut seen = vec![start];
    for index in 0..MOST_LINES_FOLLOWED {
        let Some(&line) = seen.get(index) else { return false };
        let statements = script.statements(line);
        let mut certain =
            statements.iter().take_while(|statement| !matches!(statement, Statement::If(..) | Statement::Unless(..)));
        if line != start && certain.any(|statement| switches_to_file(statement) == Some(false)) {
            continue;
        }
        let onward: Vec<_> =
            reach.edges.range((line, LineNumber::ZERO, Edge::Jump)..).take_while(|edge| edge.0 == line).collect();
        let runs_off = statements.iter().all(goes_on) && !onward.iter().any(|edge| edge.2 == Edge::Next);
        let leaves = crate::script::statements_in(statements)
            .any(|statement| matches!(statement, Statement::Quit | Statement::Return));
        if runs_off || leaves || reach.computed.contains(&line) {
            return true;
        }
        // What a called group does on the way is taken to come back.
        for &&(_, next, edge) in &onward {
            if edge != Edge::Call && !seen.contains(&next) {
                seen.push(next);
            }
        }
    }
    true
}
