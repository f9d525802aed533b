//! Text that cannot be obeyed, and text that probably does not say what its author meant.

use crate::ast::Span;

/// Text that raises an error when execution reaches it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    /// What is wrong.
    pub kind: MistakeKind,
    /// The offending characters. The original's scanner stood at their start.
    pub span: Span,
}

macro_rules! mistake_kinds {
    ($($kind:ident: $remedy:literal,)*) => {
        /// What is wrong in a [`Mistake`]. `focal_rt::Cause` has a variant of each name, and the words for it.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum MistakeKind {
            $(#[doc = concat!("Remedy: ", $remedy, ".")] $kind,)*
        }

        impl MistakeKind {
            /// What to do about it.
            pub fn remedy(self) -> &'static str {
                match self {
                    $(Self::$kind => $remedy,)*
                }
            }
        }
    };
}

mistake_kinds! {
    UnknownCommand: "start with a command, such as `SET`, `TYPE` or `COMMENT`",
    UnavailableCommand: "remove it, or choose a dialect that has it",
    UnknownLibraryCommand: "follow it with one of its own words, such as `SAVE`",
    UnknownFileCommand: "follow it with `INPUT` or `OUTPUT`",
    BadRestore: "write `OPEN RESTORE INPUT` or `OPEN RESTORE OUTPUT`",
    BadFileName: "use letters and digits",
    MissingFileName: "name the file",
    UnknownDevice: "use `DSK:` or `TTY:`, or leave the device out",
    BadChannel: "use a channel from 2 to 15",
    NotAVariable: "start a variable's name with a letter other than `F`",
    MissingVariable: "name a variable here",
    MissingEquals: "write `NAME=value`",
    ExcessBracket: "remove it, or end the command with `;`",
    BadLoopEnd: "write `FOR I=first,last;` or `FOR I=first,step,last;`",
    LoopWithoutBody: "follow it with `;` and the commands to repeat",
    SteppedLoopWithoutBody: "follow it with `;` and the commands to repeat",
    MissingOperator: "put an operator or a comma before it",
    MissingOperatorBeforeBracket: "put `*` before the bracket; a subscript takes no space",
    MissingOperand: "put a value here; a sign after an operator needs brackets, as in `2*(-3)`",
    MismatchedBrackets: "close the bracket with one of its own kind",
    FunctionWithoutBracket: "put the bracket straight after the name; a variable cannot start with `F`",
    UnknownFunction: "check the spelling; a variable cannot start with `F`",
    MissingArgument: "write `FDIS(x,y)`",
    IfWithoutBracket: "write `IF (value) negative,zero,positive`",
    EmptyIf: "write `IF (value) negative,zero,positive`",
    UnexpectedCharacter: "check the punctuation, and keep numbers and strings apart",
    BadErase: "erase a line, a group or `ALL`, or give no argument",
    NoSuchLine: "name a line of the program",
    BadLineNumber: "write a line number such as `2.10`",
    LineWithoutStep: "give the line a step, as in `2.10`",
    GroupZero: "number groups from 1",
    GroupTooLarge: "use a smaller group number",
    GroupOutOfReach: "use groups up to 15",
    TooManyDigits: "use at most two digits for the group",
    TwoPoints: "use one point",
    PointAfterStep: "use one point",
    LongStep: "use at most two digits after the point",
    LineTooLong: "split the line; the limit is 4,096 characters",
    TooManyBrackets: "split the expression; the limit is 200 nested brackets",
    TooManyLoops: "move the inner loops to a line of their own; the limit is 64",
}

impl MistakeKind {
    /// Whether this is one of our own stated limits, which refuse the file, and not the dialect's error.
    pub fn is_limit(self) -> bool {
        matches!(self, Self::LineTooLong | Self::TooManyBrackets | Self::TooManyLoops)
    }
}

/// Valid text that probably does not say what its author meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trap {
    /// Which trap.
    pub kind: TrapKind,
    /// The characters caught in it.
    pub span: Span,
}

/// The traps that one line can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TrapKind {
    /// `T"X"`: the argument is read as part of the command's word.
    SwallowedArgument,
    /// `T A!`: punctuation is read as part of a name.
    PunctuationInName,
    /// `A/B*C` is `A/(B*C)`.
    ProductUnderDivision,
    /// `I (X),1.2`: the empty target restarts the program.
    EmptyTarget,
}
