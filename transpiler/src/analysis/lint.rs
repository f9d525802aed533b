//! Mistakes that can be reached, missing targets, FOCAL's traps, and dynamic lines.

use super::{Call, Facts, Reach, calls_in};
use crate::script::{Line, Script, described};
use crate::settings::Form;
use focal_rt::toolchain::cause_of;
use focal_syntax::ast::{Span, Statement, Target};
use focal_syntax::{Diagnostic, Dialect, LineNumber, Mistake, MistakeKind, Node, Severity, Trap, TrapKind, limits};
use std::collections::{BTreeMap, BTreeSet};

/// Messages of one kind that are shown before the rest are only counted.
const MOST_ALIKE: usize = 3;
/// A larger file is not read again in every other dialect.
const LARGEST_RETRIED: usize = 128 << 10;

struct Linter<'a> {
    script: &'a Script,
    found: Vec<Diagnostic>,
    /// How many there have been of each kind.
    counts: BTreeMap<&'static str, usize>,
}

/// The lines beyond a limit. These are looked for first and alone, so that nothing delays the refusal.
pub fn beyond_limits(script: &Script, reach: &Reach) -> Vec<Diagnostic> {
    let mut linter = Linter { script, found: Vec::new(), counts: BTreeMap::new() };
    let is_long_enough = |line: &Line| line.source.text.len() > limits::NESTED_BRACKETS.min(limits::LOOPS_ON_A_LINE);
    for (_, line) in script.lines.iter().filter(|&(&number, line)| is_long_enough(line) && reach.is_possible(number)) {
        for mistake in mistakes(line).filter(|mistake| mistake.kind.is_limit()) {
            let (message, remedy) = (cause_of(mistake.kind).to_string(), mistake.kind.remedy().to_owned());
            linter.add("lines beyond a limit", Severity::Error, line, &mistake.span, message, remedy);
        }
    }
    linter.finish()
}

pub fn lint(script: &Script, facts: &Facts, bytes: &[u8]) -> Vec<Diagnostic> {
    let mut linter = Linter { script, found: Vec::new(), counts: BTreeMap::new() };
    let better_dialect = better_dialect(script, &facts.reach, bytes);
    let mut spellings = BTreeMap::new();
    for (_, line) in script.lines.iter().filter(|(number, _)| facts.reach.is_certain(**number)) {
        mistakes(line).for_each(|mistake| linter.mistake(line, mistake, better_dialect));
        // A program that changes its text may make the line that it lacks.
        if !facts.dynamics.is_mixed || !script.control().line_is_a_range {
            linter.missing_targets(line);
        }
        let characters: Vec<_> = line.source.text.chars().collect();
        line.traps.iter().for_each(|trap| linter.trap(line, &characters, trap));
        linter.merged_names(line, &characters, &mut spellings);
    }
    linter.dynamic_lines(facts);
    linter.finish()
}

fn mistakes(line: &Line) -> impl Iterator<Item = &Mistake> {
    let mut spans = BTreeSet::new();
    let all = line
        .all_statements()
        .filter_map(|statement| if let Statement::Mistake(mistake) = statement { Some(mistake) } else { None });
    all.filter(move |mistake| spans.insert((mistake.span.start, mistake.span.end)))
}

/// Each target that the program lacks, with the verb for what the line wants of it.
fn missing_targets<'a>(line: &'a Line, script: &'a Script) -> impl Iterator<Item = (LineNumber, &'a Span, &'a str)> {
    let jumps = line.all_statements().filter_map(|statement| match statement {
        Statement::Goto(Target::Fixed(number, span)) if !script.has(*number) => Some((*number, span, "go to")),
        _ => None,
    });
    let calls = calls_in(line.nodes(), script).filter_map(|(call, target)| match call {
        Call::Missing(number, _) if number != LineNumber::ZERO => Some((number, target.span(), "do")),
        _ => None,
    });
    jumps.chain(calls)
}

fn has_mistakes(script: &Script, reach: &Reach) -> bool {
    script.lines.iter().any(|(&number, line)| reach.is_certain(number) && mistakes(line).next().is_some())
}

/// A dialect in which the file has no mistake, if it has one in its own.
fn better_dialect(script: &Script, reach: &Reach, bytes: &[u8]) -> Option<Dialect> {
    const LIKELIEST_FIRST: [Dialect; 5] =
        [Dialect::Focal69, Dialect::Focal71, Dialect::Focal10, Dialect::Bk, Dialect::Focal68];
    if bytes.len() > LARGEST_RETRIED || script.tape_end.is_some() || !has_mistakes(script, reach) {
        return None;
    }
    LIKELIEST_FIRST.into_iter().filter(|&other| other != script.dialect).find(|&other| {
        let source = focal_syntax::decode(bytes, Some(other));
        if source.is_refused() {
            return false;
        }
        let script = Script::new(&source, &script.settings);
        let reach = Reach::of(&script);
        let mut reached = script.lines.iter().filter(|(number, _)| reach.is_certain(**number));
        !has_mistakes(&script, &reach) && reached.all(|(_, line)| missing_targets(line, &script).next().is_none())
    })
}

fn excerpt<'a>(characters: &'a [char], span: &Span) -> impl Iterator<Item = &'a char> {
    characters.iter().take(span.end).skip(span.start).take(24)
}

impl<'a> Linter<'a> {
    fn add(
        &mut self,
        kind: &'static str,
        severity: Severity,
        line: &Line,
        span: &Span,
        message: String,
        remedy: String,
    ) {
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        if *count <= MOST_ALIKE || self.script.settings.thorough {
            self.found.push(Diagnostic::new(severity, message).at(line.source.locate(span)).with_remedy(remedy));
        }
    }

    fn gravity(&self) -> Severity {
        if self.script.settings.strict { Severity::Error } else { Severity::Warning }
    }

    fn mistake(&mut self, line: &Line, mistake: &Mistake, better_dialect: Option<Dialect>) {
        let (message, mut remedy) = (cause_of(mistake.kind).to_string(), mistake.kind.remedy().to_owned());
        let is_embedded = self.script.settings.form == Form::Embedded;
        match better_dialect {
            Some(other) if is_embedded => {
                remedy += &format!("; or choose the dialect \"{other}\", in which the program has no mistake")
            }
            Some(other) => remedy += &format!("; or try `--dialect {other}`, in which the program has no mistake"),
            None => {}
        }
        if is_embedded && mistake.kind == MistakeKind::UnknownFunction {
            remedy += "; a function of the host's must be declared";
        }
        self.add("mistakes", self.gravity(), line, &mistake.span, message, remedy);
    }

    fn missing_targets(&mut self, line: &Line) {
        let script = self.script;
        for (number, span, verb) in missing_targets(line, script) {
            let nearest = script.first_from(number).or(script.first_from(LineNumber::new(number.group, 0)));
            let message = match (number.step, verb) {
                (0, "do") => format!("there is no group {} to do", number.group),
                _ => format!("there is no line {number} to {verb}"),
            };
            let remedy = match nearest {
                Some(first) if number.step == 0 => {
                    format!("a jump needs a line, not a group: this group starts at {first}")
                }
                Some(nearest) => format!("add the line, or name another, such as {nearest}"),
                None if number.group == 0 => "name a line that the program has".to_owned(),
                None => format!("add group {}, or name another", number.group),
            };
            self.add("missing targets", self.gravity(), line, span, message, remedy);
        }
    }

    fn trap(&mut self, line: &Line, characters: &[char], trap: &Trap) {
        let text: String = excerpt(characters, &trap.span).collect();
        let (kind, message, remedy) = match trap.kind {
            TrapKind::SwallowedArgument => (
                "commands without their space",
                format!("all of `{text}` is read as the command's name"),
                "put a space after the command",
            ),
            TrapKind::PunctuationInName => (
                "names with punctuation",
                format!("all of `{text}` is read as a variable's name"),
                "put a comma after the variable",
            ),
            TrapKind::ProductUnderDivision => (
                "products under a division",
                "`*` is done before `/`, so `A/B*C` is `A/(B*C)`".to_owned(),
                "write `(A/B)*C` or `A/(B*C)`, whichever is meant",
            ),
            TrapKind::EmptyTarget => (
                "empty targets",
                "an empty target starts the program again".to_owned(),
                "name a line here; only the last targets can be left out",
            ),
        };
        self.add(kind, Severity::Warning, line, &trap.span, message, remedy.to_owned());
    }

    /// Reports each new spelling of a name whose counting letters have had another.
    fn merged_names(&mut self, line: &'a Line, characters: &[char], spellings: &mut BTreeMap<&'a str, Vec<String>>) {
        for node in line.nodes() {
            let Node::Place(place) = node else { continue };
            let letters = || excerpt(characters, &place.span).filter(|&&c| c != '?').map(char::to_ascii_uppercase);
            let known = spellings.entry(&place.name).or_default();
            if known.len() > MOST_ALIKE || known.iter().any(|other| other.chars().eq(letters())) {
                continue;
            }
            let spelling: String = letters().collect();
            if !spelling.trim_end_matches('$').chars().all(char::is_alphanumeric) {
                continue;
            }
            // A name that is only cut short, as TI for TIME, is a habit and no accident.
            let differs = |other: &&String| !other.starts_with(&spelling) && !spelling.starts_with(*other);
            let is_long = |name: &str| name.len() > place.name.len();
            if let Some(other) = known.iter().find(|other| differs(other) || (is_long(other) && is_long(&spelling))) {
                let message = format!("`{spelling}` and `{other}` are one variable, `{}`", place.name);
                let remedy = "only the first letters of a name count: rename one of them".to_owned();
                self.add("names that are one variable", Severity::Warning, line, &place.span, message, remedy);
            }
            known.push(spelling);
        }
    }

    fn dynamic_lines(&mut self, facts: &Facts) {
        let settings = &self.script.settings;
        for (&number, reason) in &facts.dynamics.lines {
            let (line, subject) = (&self.script.lines[&number], described(number));
            if settings.no_interpreter && !reason.is_optional {
                let remedy = match settings.form {
                    Form::Standalone => {
                        "a standalone file has no interpreter: use `focal2rs build` or `focal2rs new`, or remove this"
                    }
                    Form::Main | Form::Embedded => "allow the interpreter, or remove this",
                };
                let message = format!("{subject} needs the interpreter: it {}", reason.words);
                self.add("dynamic lines", Severity::Error, line, &reason.span, message, remedy.to_owned());
            } else if settings.explains_fallback {
                let message = format!("{subject} falls back to the interpreter: it {}", reason.words);
                self.found.push(Diagnostic::new(Severity::Note, message).at(line.source.locate(&reason.span)));
            }
        }
    }

    fn finish(mut self) -> Vec<Diagnostic> {
        let hidden = self.counts.iter().filter(|(_, count)| **count > MOST_ALIKE && !self.script.settings.thorough);
        let hidden: Vec<_> = hidden.map(|(kind, count)| format!("{kind} ({} more)", count - MOST_ALIKE)).collect();
        if !hidden.is_empty() {
            let note = Diagnostic::new(Severity::Note, format!("not shown: {}", hidden.join(", ")));
            self.found.push(note.with_remedy("`focal2rs check --all` shows every one"));
        }
        self.found
    }
}
