//! The syntax tree of a line, in the order in which things take effect.

use crate::{Function, LineNumber, Mistake};
use std::ops::Range;

/// A position in a line's text, counted in characters from 0.
pub type Column = usize;

/// Some characters of a line's text.
pub type Span = Range<Column>;

/// One effect of a line. TYPE and ASK give a statement for each item.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    /// SET of a number.
    Set(Place, Expr),
    /// SET of a string.
    SetText(Place, Text),
    /// FOR. Its body is all the statements after it.
    For(Box<Loop>),
    /// IF, with what to do for a negative, zero and positive value. The line goes on after an arm that does not leave it.
    If(Expr, Box<[Vec<Statement>; 3]>),
    /// FOCAL-10's logical IF, with what to do when the comparison is false.
    Unless(Box<Comparison>, Vec<Statement>),
    /// GOTO.
    Goto(Target),
    /// DO.
    Do(Target),
    /// RETURN.
    Return,
    /// QUIT.
    Quit,
    /// Leaves FOCAL for the monitor.
    Exit,
    /// Ends the line, as COMMENT does.
    EndLine,
    /// Evaluates a number for its effects.
    Discard(Expr),
    /// Evaluates a string for its effects.
    DiscardText(Text),
    /// Prints quoted text.
    Print(String),
    /// What FOCAL-10's ASK prints: only on the terminal, and only while input comes from there.
    Prompt(String),
    /// `!`.
    NewLine,
    /// `#`.
    CarriageReturn,
    /// Prints a number.
    Type(Expr, Column),
    /// Prints a string.
    TypeText(Text),
    /// `%`, whose argument is read like a line number.
    Format(Target),
    /// `%E`, with width and decimals.
    ExponentialFormat(u8, u8),
    /// A format that is refused with a warning.
    BadFormat(Column),
    /// FOCAL-71's `:`.
    Tab(Expr),
    /// `$`, or `$$` with the words in octal.
    Symbols(Detail),
    /// FOCAL-10's `/n`.
    Select(Direction, u16, Column),
    /// Reads a number.
    Ask(Place),
    /// Reads a string.
    AskText(Place),
    /// ERASE with no argument.
    EraseVariables,
    /// `*`.
    SwitchReader,
    /// VACANT.
    Vacant,
    /// HELP.
    Help,
    /// Ends the program unless the host handles LIBRARY.
    QuitUnlessHosted,
    /// LIBRARY, for the host's handler.
    HostLibrary(Box<HostCommand>),
    /// A command on data files.
    File(FileCommand, Column),
    /// A command on the program's own text.
    Edit(Edit, Span),
    /// Starts a text that starts with a digit. When the line before runs into it, outside any DO, the text is
    /// taken for a typed line, and that ends the run.
    Retype,
    /// Characters that the scanner has just read: printed while the trace is on, which a `?` among them flips.
    Trace(String),
    /// FOCAL-10 has passed a command's word, so that a trace that storing a line had silenced goes on.
    WordPassed,
    /// Raises an error.
    Mistake(Mistake),
}

/// How much `$` shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Names and values.
    Values,
    /// Also the stored words.
    Words,
}

/// Which way characters flow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// To the program.
    Input,
    /// From the program.
    Output,
}

/// The head of a FOR.
#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    /// The variable that counts.
    pub counter: Place,
    /// Its first value.
    pub first: Expr,
    /// What is added after each pass, if not 1.
    pub step: Option<Expr>,
    /// The value not to pass.
    pub limit: Expr,
    /// What the trace shows once the loop is over.
    pub closing_trace: Option<String>,
}

/// A comparison in FOCAL-10's IF.
#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    /// Whether it holds when the left side is less, equal and greater.
    pub holds: [bool; 3],
    /// The two sides.
    pub sides: Sides,
}

/// What a [`Comparison`] compares.
#[derive(Clone, Debug, PartialEq)]
pub enum Sides {
    /// Two numbers.
    Numbers(Expr, Expr),
    /// Two strings.
    Texts(Text, Text),
}

/// A line, a group or everything.
#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// Written as a number.
    Fixed(LineNumber, Span),
    /// Worked out as the program runs.
    Computed(Expr, Span),
}

impl Target {
    /// Where the target is written.
    pub fn span(&self) -> &Span {
        let (Self::Fixed(_, span) | Self::Computed(_, span)) = self;
        span
    }
}

/// A variable, or one element of it.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// The characters of the name that count, with a string's `$`.
    pub name: String,
    /// The subscripts, if any.
    pub subscripts: Vec<Expr>,
    /// The whole name as written.
    pub span: Span,
}

/// A numeric expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    /// A literal, in upper case. Its value depends on the dialect's arithmetic.
    Literal(String, Column),
    /// An integer that the grammar fixes, such as an empty expression or an octal address.
    Integer(i32),
    /// A variable.
    Variable(Place),
    /// A leading minus.
    Negate(Box<Expr>, Column),
    /// A value that is normalised, as brackets do.
    Bracket(Box<Expr>),
    /// A value and the operations done on it, from the left. A long sum is wide, never deep.
    Chain(Box<Expr>, Vec<Link>),
    /// A built-in function.
    Call(Function, Vec<Expr>, Column),
    /// A function of the host's.
    HostCall(String, Vec<Argument>, Column),
    /// FSBR.
    Subroutine(Box<Subroutine>),
    /// Evaluates each in turn, and gives the last.
    Sequence(Vec<Expr>),
    /// A value, after which the scanner has read these characters.
    Traced(Box<Expr>, String),
}

/// One operation of a chain.
#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    /// What is done.
    pub operator: Operator,
    /// The right operand.
    pub operand: Expr,
    /// Where a fault is reported.
    pub column: Column,
}

/// An arithmetic operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    /// `+`.
    Add,
    /// `-`.
    Subtract,
    /// `*`.
    Multiply,
    /// `/`.
    Divide,
    /// `^`.
    Power,
}

/// A call of FSBR.
#[derive(Clone, Debug, PartialEq)]
pub struct Subroutine {
    /// What to run.
    pub target: Target,
    /// The value for `&`.
    pub argument: Expr,
    /// Whether a line runs on to the end of its group, as it does when the argument holds a literal.
    pub runs_on: bool,
    /// Whether an FSBR in the argument replaces the target with the last one used.
    pub target_is_replaced: bool,
}

/// A string expression.
#[derive(Clone, Debug, PartialEq)]
pub enum Text {
    /// Quoted text.
    Literal(String),
    /// A string variable.
    Variable(Place),
    /// FCHR$.
    Character(Box<Expr>),
    /// Strings joined by `+`.
    Join(Vec<Text>, Column),
    /// A string, after which the scanner has read these characters.
    Traced(Box<Text>, String),
}

/// A value of either type.
#[derive(Clone, Debug, PartialEq)]
pub enum Argument {
    /// A number.
    Number(Expr),
    /// A string.
    Text(Text),
}

/// A LIBRARY command for the host.
#[derive(Clone, Debug, PartialEq)]
pub struct HostCommand {
    /// The word after LIBRARY, in upper case.
    pub word: String,
    /// What follows it.
    pub arguments: Vec<Argument>,
    /// Where the word starts.
    pub column: Column,
}

/// Where characters come from or go to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileName {
    /// `TTY:`.
    Terminal,
    /// `NUL:`.
    Nothing,
    /// A stored file, with its extension only if one was written.
    Stored(String),
}

/// A command on data files.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileCommand {
    /// FOCAL-71's OPEN INPUT or OUTPUT, and whether it echoes.
    Open(Direction, FileName, bool),
    /// OPEN RESTORE, and whether it echoes.
    Restore(Direction, bool),
    /// OUTPUT CLOSE.
    Close,
    /// FOCAL-10's OPERATE, with its channel.
    Operate(Direction, FileName, u16),
    /// LIBRARY DELETE.
    Delete(String),
    /// LIBRARY LIST, from this name on.
    List(Option<String>),
    /// The BK's LIBRARY OUTPUT.
    SaveVariables(String),
    /// The BK's LIBRARY INPUT.
    LoadVariables(String),
    /// The BK's LIBRARY FGET, which winds past a file.
    Skip(String),
}

/// A command on the program's own text. These are what make a line dynamic.
#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// WRITE.
    Write(Target, Heading),
    /// MODIFY.
    Modify(Target),
    /// ERASE of a line or a group.
    Erase(Target),
    /// ERASE of all the text.
    EraseAll,
    /// A numbered line inside a line.
    Store(LineNumber, String),
    /// Saves these lines, or with no list the whole program.
    Save(FileName, Option<Vec<(LineNumber, Heading)>>),
    /// Replaces the program with a saved one.
    Load(FileName),
    /// Obeys each line of a file.
    Obey(FileName),
    /// Replaces the program and jumps into it.
    Run(FileName, Target),
    /// Loads a program, does part of it, and reloads the caller.
    Gosub(FileName, Target),
}

/// Whether a listing starts with the dialect's heading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    /// Only if the target is the whole program.
    IfAll,
    /// Never.
    Omitted,
}

impl Edit {
    /// The lines that the command is about, or that it goes to.
    pub fn target(&self) -> Option<&Target> {
        match self {
            Self::Write(target, _) | Self::Modify(target) | Self::Erase(target) => Some(target),
            Self::Run(_, target) | Self::Gosub(_, target) => Some(target),
            Self::EraseAll | Self::Store(..) | Self::Save(..) | Self::Load(_) | Self::Obey(_) => None,
        }
    }
}

impl Text {
    /// If setting `place` to this only adds to its end, what is added.
    pub fn appended_to(&self, place: &Place) -> Option<&[Text]> {
        match self {
            Self::Join(parts, _) => match parts.split_first()? {
                (Self::Variable(first), rest) if first.is_same_element(place) => Some(rest),
                _ => None,
            },
            _ => None,
        }
    }
}

impl Place {
    /// Whether two places plainly are one element, with subscripts that are only variables and literals.
    pub fn is_same_element(&self, other: &Self) -> bool {
        let alike = |pair: (&Expr, &Expr)| match pair {
            (Expr::Literal(left, _), Expr::Literal(right, _)) => left == right,
            (Expr::Variable(left), Expr::Variable(right)) => left.is_same_element(right),
            _ => false,
        };
        self.name == other.name
            && self.subscripts.len() == other.subscripts.len()
            && self.subscripts.iter().zip(&other.subscripts).all(alike)
    }
}
