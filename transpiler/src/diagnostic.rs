//! Messages about a file, in rustc's manner.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use std::collections::BTreeMap;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The file is refused.
    Error,
    /// The program may not do what its author meant.
    Warning,
    /// Something was skipped or guessed.
    Note,
}

/// A message about a file. `Display` shows the line, a caret and a remedy; `{:#}` does so in colour.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    severity: Severity,
    message: String,
    remedy: Option<String>,
    file: String,
    place: Option<Place>,
}

#[derive(Clone, Debug)]
struct Place {
    /// Counted from 1.
    line: usize,
    /// Shared, since a long line may have a thousand messages.
    text: Arc<str>,
    /// Bytes of `text`.
    span: Range<usize>,
    /// Where `text` starts in the file.
    offset: usize,
}

impl Diagnostic {
    /// Puts messages about `text` in its order.
    pub(crate) fn all(mut found: Vec<focal_syntax::Diagnostic>, text: &str, name: Option<&str>) -> Vec<Self> {
        found.sort_by_key(|diagnostic| diagnostic.span.as_ref().map(|span| span.start));
        let starts: Vec<usize> = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1)).collect();
        let mut quoted = BTreeMap::<usize, Arc<str>>::new();
        let mut place = |span: Range<usize>| {
            let line = starts.partition_point(|&start| start <= span.start);
            let offset = starts[line - 1];
            let text = Arc::clone(
                quoted.entry(line).or_insert_with(|| text[offset..].split('\n').next().unwrap_or_default().into()),
            );
            let within = |at: usize| at.saturating_sub(offset).min(text.len());
            Place { line, span: within(span.start)..within(span.end.max(span.start)), offset, text }
        };
        let convert = |found: focal_syntax::Diagnostic| Self {
            severity: match found.severity {
                focal_syntax::Severity::Error => Severity::Error,
                focal_syntax::Severity::Warning => Severity::Warning,
                focal_syntax::Severity::Note => Severity::Note,
            },
            message: found.message,
            remedy: found.remedy,
            file: name.unwrap_or("<source>").to_owned(),
            place: found.span.map(&mut place),
        };
        found.into_iter().map(convert).collect()
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.severity
    }

    /// What is the matter.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// What to do about it.
    pub fn remedy(&self) -> Option<&str> {
        self.remedy.as_deref()
    }

    /// The line and column in the file, counted from 1, unless it is about the whole file.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.place.as_ref().map(|place| (place.line, place.text[..place.span.start].chars().count() + 1))
    }

    /// The bytes of the decoded file that it is about.
    #[doc(hidden)]
    pub fn span(&self) -> Option<Range<usize>> {
        self.place.as_ref().map(|place| place.offset + place.span.start..place.offset + place.span.end)
    }

    /// The file, the position and the message on one line, as `cargo::warning=` needs.
    pub fn summary(&self) -> String {
        let position = self.position().map_or(String::new(), |(line, column)| format!(":{line}:{column}"));
        format!("{}{position}: {}", self.file, self.message).replace(char::is_control, " ")
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let group = match &self.place {
            Some(place) => {
                let snippet = Snippet::source(&*place.text).line_start(place.line).path(&self.file);
                level
                    .primary_title(&self.message)
                    .element(snippet.annotation(AnnotationKind::Primary.span(place.span.clone())))
            }
            None => Group::with_title(level.primary_title(self.summary())),
        };
        let group = group.elements(self.remedy.iter().map(|remedy| Level::HELP.message(remedy)));
        let renderer = if f.alternate() { Renderer::styled() } else { Renderer::plain() };
        f.write_str(&renderer.render(&[group]))
    }
}
