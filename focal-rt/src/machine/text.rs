//! The program's text.

use crate::Line;
use std::borrow::Cow;
use std::collections::BTreeMap;

/// One line of the program.
#[derive(Debug)]
pub(crate) struct Entry {
    pub text: Cow<'static, str>,
    /// 0 for a line as it was transpiled, and otherwise new for each text.
    pub version: u64,
    /// Its place in the table of compiled lines, while it is unchanged.
    pub compiled: Option<usize>,
    /// The line after it, or [`Line::NONE`].
    next: Line,
}

/// Where the BK would have put the text. VACANT and the order of `$` depend on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub end: usize,
    pub mark: usize,
    /// Where the variables start.
    pub base: usize,
}

impl Layout {
    const EMPTY: usize = 1024;

    fn size_of(text: &str) -> usize {
        4 + (text.chars().count() + 1).next_multiple_of(2)
    }

    pub fn move_variables(&mut self) {
        self.base = self.end.max(self.mark) + 80;
    }
}

/// Lines by number. Finding a line, or the next one, takes no search.
#[derive(Debug)]
pub(crate) struct Text {
    /// Each line that has ever been stored keeps its slot. Slot 0 stays empty.
    entries: Vec<Option<Entry>>,
    /// The slot of each line number.
    slots: Vec<u16>,
    order: BTreeMap<Line, u16>,
    /// The first line of each group.
    firsts: Vec<Line>,
    /// A bit for each group that differs from the transpiled program.
    pub changed_groups: u128,
    /// Whether the text is unchanged since FOCAL-71 loaded or saved it.
    pub is_saved: bool,
    pub layout: Layout,
}

impl Default for Text {
    fn default() -> Self {
        let layout = Layout { end: Layout::EMPTY, mark: 1104, base: 1184 };
        Self {
            entries: vec![None],
            slots: Vec::new(),
            order: BTreeMap::new(),
            firsts: Vec::new(),
            changed_groups: 0,
            is_saved: false,
            layout,
        }
    }
}

impl Text {
    #[inline]
    pub fn slot(&self, line: Line) -> usize {
        self.slots.get(line.index()).map_or(0, |&slot| slot.into())
    }

    #[inline]
    pub fn get(&self, line: Line) -> Option<&Entry> {
        self.entries[self.slot(line)].as_ref()
    }

    pub fn get_mut(&mut self, line: Line) -> Option<&mut Entry> {
        let slot = self.slot(line);
        self.entries[slot].as_mut()
    }

    /// The first line above `line`, or [`Line::NONE`].
    #[inline]
    pub fn after(&self, line: Line) -> Line {
        match self.get(line) {
            Some(entry) => entry.next,
            None if line.is_stored() => self.search_from(line),
            None => Line::NONE,
        }
    }

    /// The first line numbered `line` or more, or [`Line::NONE`].
    #[inline]
    pub fn from(&self, line: Line) -> Line {
        match self.firsts.get(usize::from(line.group())) {
            Some(&first) if line.step() == 0 && first != Line::NONE => first,
            _ if self.get(line).is_some() => line,
            _ => self.search_from(line),
        }
    }

    fn search_from(&self, line: Line) -> Line {
        self.order.range(line..).next().map_or(Line::NONE, |(&found, _)| found)
    }

    /// The lines that `scope` covers, in order.
    #[cfg(feature = "interpreter")]
    pub fn lines(&self, scope: Line) -> impl Iterator<Item = (Line, &str)> {
        let covered = self.order.range(scope..).take_while(move |(line, _)| scope.covers(**line));
        covered.filter_map(|(&line, _)| Some((line, &*self.get(line)?.text)))
    }

    /// All the lines, numbered as the parser numbers them.
    #[cfg(feature = "interpreter")]
    pub fn numbered_lines(&self) -> impl Iterator<Item = (focal_syntax::LineNumber, &str)> {
        self.lines(Line::ZERO)
            .map(|(line, text)| (focal_syntax::LineNumber { group: line.group(), step: line.step() }, text))
    }

    pub fn store(&mut self, line: Line, text: Cow<'static, str>, version: u64) {
        self.layout.end += Layout::size_of(&text);
        self.layout.mark = self.layout.end;
        if self.layout.end >= self.layout.base {
            self.layout.move_variables();
        }
        self.remove(line);
        if self.slot(line) == 0 {
            self.slots.resize(self.slots.len().max(line.index() + 1), 0);
            self.slots[line.index()] = self.entries.len() as u16;
            self.entries.push(None);
        }
        let slot = self.slot(line);
        self.entries[slot] = Some(Entry { text, version, compiled: None, next: self.search_from(line) });
        self.order.insert(line, slot as u16);
        self.relink(line);
    }

    pub fn remove(&mut self, line: Line) {
        let slot = self.slot(line);
        let Some(entry) = self.entries[slot].take() else { return };
        let size = Layout::size_of(&entry.text);
        self.layout.end = self.layout.end.saturating_sub(size);
        self.layout.mark = self.layout.mark.saturating_sub(size);
        self.order.remove(&line);
        self.relink(line);
    }

    /// Mends what points at the place of `line`, after a change there.
    fn relink(&mut self, line: Line) {
        let following = self.search_from(line);
        let previous = self.order.range(..line).next_back().map(|(&previous, _)| previous);
        if let Some(entry) = previous.and_then(|previous| self.get_mut(previous)) {
            entry.next = following;
        }
        let group = usize::from(line.group());
        self.firsts.resize(self.firsts.len().max(group + 1), Line::NONE);
        self.firsts[group] = self.search_from(Line::new(line.group(), 0));
        if self.firsts[group].group() != line.group() {
            self.firsts[group] = Line::NONE;
        }
        self.changed_groups |= 1 << (group % 128);
        self.is_saved = false;
    }

    /// Takes the lines of a transpiled program, and which of them are compiled one by one.
    pub fn install(
        &mut self,
        listing: &[(Line, &'static str)],
        compiled: &mut dyn Iterator<Item = Line>,
        tape_end: Option<u16>,
    ) {
        for &(line, text) in listing {
            self.store(line, text.into(), 0);
        }
        for (index, line) in compiled.enumerate() {
            if let Some(entry) = self.get_mut(line) {
                entry.compiled = Some(index);
            }
        }
        self.finish_loading(tape_end);
        self.changed_groups = 0;
    }

    /// A tape image says for itself where the text ends.
    pub fn finish_loading(&mut self, tape_end: Option<u16>) {
        if let Some(end) = tape_end {
            (self.layout.end, self.layout.mark) = (end.into(), end.into());
            self.layout.move_variables();
        }
    }

    /// About how much memory this takes.
    #[cfg(feature = "interpreter")]
    pub fn bytes(&self) -> usize {
        2 * self.slots.len()
            + self.entries.iter().flatten().map(|entry| 2 * size_of::<Entry>() + entry.text.len()).sum::<usize>()
    }

    /// No lines, and nothing in common with the transpiled program.
    #[cfg(feature = "interpreter")]
    pub fn emptied(&self) -> Self {
        Self { changed_groups: u128::MAX, layout: Layout { end: Layout::EMPTY, ..self.layout }, ..Self::default() }
    }
}
