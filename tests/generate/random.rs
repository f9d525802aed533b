//! Random programs with knotted GOTO, IF, DO, FOR and RETURN.

use fastrand::Rng;
use focal2rs::Dialect;

/// A program is longer and more knotted if it has less else to do.
#[derive(Clone, Copy, PartialEq)]
enum Style {
    /// Only control flow and small integers.
    Knotted,
    /// Arithmetic, arrays and input as well.
    Mixed,
    /// Also the trace, `$`, computed targets, edits and mistakes.
    Wild,
}

struct Writer {
    rng: Rng,
    dialect: Dialect,
    style: Style,
    lines: Vec<(u8, u8)>,
    /// The position of the line being written.
    line: usize,
}

pub fn program(seed: u64, dialect: Dialect) -> String {
    let mut rng = Rng::with_seed(seed);
    let style = [Style::Knotted, Style::Mixed, Style::Wild][rng.usize(..3)];
    let count = rng.usize(3..if style == Style::Knotted { 18 } else { 9 });
    let mut lines: Vec<_> = (0..count).map(|_| (rng.u8(1..5), rng.u8(1..20) * 5)).collect();
    lines.sort_unstable();
    lines.dedup();
    let mut writer = Writer { rng, dialect, style, lines, line: 0 };
    (0..writer.lines.len()).map(|line| writer.numbered_line(line)).collect()
}

impl Writer {
    fn pick(&mut self, choices: &str) -> String {
        let choices: Vec<_> = choices.split('|').collect();
        choices[self.rng.usize(..choices.len())].to_owned()
    }

    fn several(&mut self, most: usize, gap: &str, write: fn(&mut Self) -> String) -> String {
        (0..self.rng.usize(1..=most)).map(|_| write(self)).collect::<Vec<_>>().join(gap)
    }

    fn numbered_line(&mut self, line: usize) -> String {
        self.line = line;
        let (group, step) = self.lines[line];
        let mut text = format!("T \"{}\";{}", char::from(b'A' + line as u8), self.several(3, ";", Self::statement));
        if self.style == Style::Wild && self.rng.u8(..6) == 0 {
            for mark in self.pick("??|??|?|)|*|,").chars() {
                text.insert(self.rng.usize(2..=text.len()), mark);
            }
        }
        format!("{group}.{step:02} {text}\n")
    }

    /// Mostly a later line, so that most programs end.
    fn target(&mut self) -> String {
        let first = if self.rng.u8(..8) == 0 || self.line + 1 == self.lines.len() { 0 } else { self.line + 1 };
        self.line_from(first)
    }

    fn line_from(&mut self, first: usize) -> String {
        let (group, step) = self.lines[self.rng.usize(first..self.lines.len())];
        format!("{group}.{step:02}")
    }

    fn callee(&mut self) -> String {
        let line = self.target();
        if self.rng.bool() { line[..1].to_owned() } else { line }
    }

    fn variable(&mut self) -> String {
        match self.rng.u8(..8) {
            0 if matches!(self.dialect, Dialect::Bk | Dialect::Focal10) => self.pick("V(I,J)|V(-1,K)|V(V(1))"),
            0 | 1 => self.pick("V(I)|V(J+1)|V(-K)|V(A)|V|W(V(2))"),
            _ => self.pick("A|B|I|J|K|IN"),
        }
    }

    fn operand(&mut self, depth: u8) -> String {
        let is_plain = self.style == Style::Knotted;
        match self.rng.u8(..if depth > 1 { 7 } else { 10 }) {
            0..3 if is_plain => self.pick("1|2|3|7|100"),
            0..3 => self.pick("1|2|3|(0)|.5|2.5|1.1|4095|5000|1E20|0A"),
            3..7 => self.variable(),
            7 => format!("({})", self.expression(depth + 1)),
            8 if is_plain => format!("FITR({}/{})", self.pick("K|I|100|J*J"), self.pick("2|3|(1+FABS(J))")),
            _ if is_plain => format!("{}({})", self.pick("FABS|FSGN|FITR"), self.expression(depth + 1)),
            8 if self.dialect == Dialect::Bk => format!("FSBR({},{})", self.callee(), self.expression(depth + 1)),
            _ => format!("{}({})", self.pick("FABS|FSGN|FITR|FITR|FSIN|FSQT|FRAN|FEXP"), self.expression(depth + 1)),
        }
    }

    fn expression(&mut self, depth: u8) -> String {
        let mut text = self.pick("|||-") + &self.operand(depth);
        for _ in 0..self.rng.u8(..if depth == 0 { 4 } else { 2 }) {
            text += &self.pick(if self.style == Style::Knotted { "+|-|*" } else { "+|+|-|-|*|*|/|^2+" });
            text += &self.operand(depth + 1);
        }
        text
    }

    fn statement(&mut self) -> String {
        match self.rng.u8(..if self.style == Style::Knotted { 20 } else { 26 }) {
            0..4 => format!("S {}={}", self.variable(), self.expression(0)),
            4..7 => format!("T {},!", self.expression(0)),
            7..10 => format!("I ({}){}", self.expression(1), self.several(3, ",", Self::target)),
            // A jump back that is taken only so often.
            10..13 => format!("S {0}={0}+1;I ({0}-{1}){2}", self.pick("K|N|N"), self.pick("2|5|9"), self.line_from(0)),
            13..16 => {
                format!("F {}={};{}", self.pick("I|J|V(K)"), self.pick("1,3|0,2,5|-1,1|2,J|3,-1,2"), self.statement())
            }
            16 | 17 => format!("D {}", self.callee()),
            18 => format!("G {}", self.target()),
            19 => self.pick("R|R|C NOTE"),
            20 => format!("A {}", self.variable()),
            21 => self.pick("T %3|T %|T %6.02|E|Q"),
            22 | 23 if self.dialect == Dialect::Focal10 => self.string_statement(),
            _ if self.style == Style::Wild => self.wild_statement(),
            _ => format!("F I=.5,{},2;T I", self.pick(".75|1+B*B")),
        }
    }

    fn string(&mut self) -> String {
        self.pick("\"a\"|\"\"|A$|B$|C$(I)|C$(J)") + &self.pick("|+A$|+FCHR$(65+I)|+\"x\"+C$(I)")
    }

    fn string_statement(&mut self) -> String {
        match self.rng.u8(..6) {
            0 | 1 => format!("S {}={}", self.pick("A$|B$|C$(I)"), self.string()),
            2 => format!("T {}", self.string()),
            3 => format!("I {}{}{}", self.string(), self.pick("=|#| .LT."), self.string()),
            4 => format!("I {} {}{}", self.expression(1), self.pick("=|#|.GE."), self.expression(1)),
            _ => self.pick("A A$|A C$(K)|F J=2,A-1,B;T J"),
        }
    }

    fn wild_statement(&mut self) -> String {
        let line = self.target();
        match (self.rng.u8(..4), self.dialect) {
            (0, _) => self.pick("T $|W 2|D 9|G 9.9"),
            (_, Dialect::Bk | Dialect::Focal71) => format!("S L={line};{} L", self.pick("G|D")),
            (1, Dialect::Focal10) => format!("{line} T \"NEW\""),
            _ => format!("E {line}"),
        }
    }
}
