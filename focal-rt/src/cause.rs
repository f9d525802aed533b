//! Why a run can fail.

use std::fmt;

macro_rules! causes {
    (syntax { $($mistake:ident: $mistake_words:literal,)* } running { $($cause:ident: $words:literal,)* }) => {
        /// Why a run failed. Its `Display` gives the cause in words.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Cause {
            $(#[doc = $mistake_words] $mistake,)*
            $(#[doc = $words] $cause,)*
        }

        impl fmt::Display for Cause {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self {
                    $(Self::$mistake => $mistake_words,)*
                    $(Self::$cause => $words,)*
                })
            }
        }

        /// The error that a mistake in the text raises.
        #[cfg(feature = "interpreter")]
        pub fn cause_of(kind: focal_syntax::MistakeKind) -> Cause {
            match kind {
                $(focal_syntax::MistakeKind::$mistake => Cause::$mistake,)*
            }
        }
    };
}

causes! {
    syntax {
        UnknownCommand: "no such command",
        UnavailableCommand: "this dialect lacks the command",
        UnknownLibraryCommand: "no such library command",
        UnknownFileCommand: "no such file command",
        BadRestore: "only input or output can be restored",
        BadFileName: "not a file name",
        MissingFileName: "the file name is missing",
        UnknownDevice: "no such device",
        BadChannel: "no such channel",
        NotAVariable: "not a variable",
        MissingVariable: "a variable is missing",
        MissingEquals: "`=` is missing",
        ExcessBracket: "stray text after the value",
        BadLoopEnd: "the loop's limit is not followed by `;`",
        LoopWithoutBody: "the loop has no body",
        SteppedLoopWithoutBody: "the loop with a step has no body",
        MissingOperator: "an operator is missing",
        MissingOperatorBeforeBracket: "an operator is missing before a bracket",
        MissingOperand: "an operand is missing",
        MismatchedBrackets: "the brackets do not pair",
        FunctionWithoutBracket: "the function has no bracket",
        UnknownFunction: "no such function",
        MissingArgument: "the function needs another argument",
        IfWithoutBracket: "IF needs its value in brackets",
        EmptyIf: "IF has nothing to test",
        UnexpectedCharacter: "unexpected character",
        BadErase: "this cannot be erased",
        NoSuchLine: "no such line to go to",
        BadLineNumber: "not a line number",
        LineWithoutStep: "the line number has no step",
        GroupZero: "group 0 has no lines",
        GroupTooLarge: "the group number is too large",
        GroupOutOfReach: "groups above 15 cannot be reached",
        TooManyDigits: "the number has too many digits",
        TwoPoints: "the line number has two points together",
        PointAfterStep: "the line number has a second point",
        LongStep: "the step has more than two digits",
        LineTooLong: "the line is too long",
        TooManyBrackets: "more than 200 brackets are open at once",
        TooManyLoops: "the line has more than 64 loops",
    }
    running {
        DivisionByZero: "division by zero",
        Overflow: "the result is too large",
        Underflow: "the result is too small",
        BadPower: "this power cannot be taken",
        NegativeRoot: "square root of a negative number",
        BadLogarithm: "logarithm of zero or of a negative number",
        BadArcArgument: "the argument of FASIN or FACOS is larger than 1",
        IntegerTooLarge: "the number is too large for an integer",
        NoSuchGroup: "no such group to do",
        NoSuchLineToDo: "no such line to do",
        NoSuchLineToModify: "no such line to modify",
        TooDeep: "DO is nested too deeply",
        OutOfMemory: "the strings and variables need more than 128 MiB",
        AnswerTooLong: "the answer is too long",
        BadFormat: "not a format",
        UnfilledFunction: "the host has not supplied this function",
        HostFailed: "the host's extension failed",
        NoConverter: "FADC has no converter to read",
        ForbiddenAddress: "FX may not use this address",
        NothingAtAddress: "nothing answers at this address",
        BadPortOperation: "FP has no such operation",
        ChannelNotOpen: "the channel is not open in this direction",
        NoOutputFile: "no output file is open",
        NoInputFile: "no input file is open, or it has been read to its end",
        FileNotFound: "no such file",
        ProgramNotFound: "no such program",
        NothingToDelete: "no such file to delete",
        ProgramFromTerminal: "a program cannot be loaded from the terminal",
        CannotCreateFile: "the file cannot be created",
        FileTooLarge: "the file has grown past 64 MiB",
        DamagedFile: "the file cannot be understood",
        StorageFailed: "a file could not be read or written",
        TerminalFailed: "the terminal could not be read or written",
        OutOfInput: "the input ran out",
        Interrupted: "the run was stopped",
        Restarted: "the restart key was struck",
        StepLimit: "the run used up its steps",
    }
}
