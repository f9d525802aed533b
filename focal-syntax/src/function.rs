//! The built-in functions of all dialects.

/// A function, by what it does. Which names a dialect has for them is part of its grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Function {
    /// FABS.
    Abs,
    /// FSGN.
    Sign,
    /// FITR.
    Integer,
    /// FSQT.
    Root,
    /// FSIN.
    Sine,
    /// FCOS.
    Cosine,
    /// FTAN.
    Tangent,
    /// FASIN.
    ArcSine,
    /// FACOS.
    ArcCosine,
    /// FATN or FATAN.
    ArcTangent,
    /// FSIND.
    SineOfDegrees,
    /// FCOSD.
    CosineOfDegrees,
    /// FEXP.
    Exponential,
    /// FLOG.
    Logarithm,
    /// FLOG10.
    CommonLogarithm,
    /// FRAN.
    Random,
    /// FDIS(x, y).
    Display,
    /// FOCAL-68's FDXS(x).
    DisplayX,
    /// FOCAL-68's FDIS(y).
    DisplayY,
    /// FADC.
    Converter,
    /// FIN.
    CharacterIn,
    /// FOUT.
    CharacterOut,
    /// FCHR. The BK's FCHR with several arguments is one call for each.
    Character,
    /// FOCAL(switch, value).
    Switch,
    /// FHIBER.
    Hibernate,
    /// GETTAB(table, index).
    MonitorTable,
    /// The BK's FX(operation, address, value).
    Bus,
    /// FP(operation, mask).
    Port,
    /// FK(column, row).
    Cursor,
    /// FT(operation, x, y).
    Point,
    /// FV(operation, x, y).
    Vector,
    /// FCLK.
    Clock,
}

/// What a function name stands for.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    /// A function, with the number of arguments it takes.
    BuiltIn(Function, usize),
    /// FSBR.
    Subroutine,
    /// FCHR$.
    CharacterText,
    /// A function that the host may supply.
    Slot,
}

pub(crate) type Names = &'static [(&'static str, Meaning)];

use Function::*;
use Meaning::BuiltIn;

pub(crate) const EVERYWHERE: Names = &[
    ("FABS", BuiltIn(Abs, 1)),
    ("FSGN", BuiltIn(Sign, 1)),
    ("FITR", BuiltIn(Integer, 1)),
    ("FSQT", BuiltIn(Root, 1)),
    ("FSIN", BuiltIn(Sine, 1)),
    ("FCOS", BuiltIn(Cosine, 1)),
    ("FEXP", BuiltIn(Exponential, 1)),
    ("FLOG", BuiltIn(Logarithm, 1)),
    ("FRAN", BuiltIn(Random, 1)),
];

pub(crate) const FOCAL68: Names = &[
    ("FATN", BuiltIn(ArcTangent, 1)),
    ("FDXS", BuiltIn(DisplayX, 1)),
    ("FDIS", BuiltIn(DisplayY, 1)),
    ("FADC", BuiltIn(Converter, 1)),
    ("FNEW", Meaning::Slot),
];

pub(crate) const FOCAL69: Names = &[
    ("FATN", BuiltIn(ArcTangent, 1)),
    ("FDIS", BuiltIn(Display, 2)),
    ("FADC", BuiltIn(Converter, 1)),
    ("FNEW", Meaning::Slot),
    ("FCOM", Meaning::Slot),
    ("FX", Meaning::Slot),
];

pub(crate) const FOCAL71: Names = &[
    ("FATN", BuiltIn(ArcTangent, 1)),
    ("FDIS", BuiltIn(Display, 2)),
    ("FADC", BuiltIn(Converter, 1)),
    ("FIN", BuiltIn(CharacterIn, 1)),
    ("FOUT", BuiltIn(CharacterOut, 1)),
    ("FX", Meaning::Slot),
];

pub(crate) const FOCAL10: Names = &[
    ("FATN", BuiltIn(ArcTangent, 1)),
    ("FLOG10", BuiltIn(CommonLogarithm, 1)),
    ("FSIND", BuiltIn(SineOfDegrees, 1)),
    ("FCOSD", BuiltIn(CosineOfDegrees, 1)),
    ("FCHR", BuiltIn(Character, 1)),
    ("FCHR$", Meaning::CharacterText),
    ("FOCAL", BuiltIn(Switch, 2)),
    ("FHIBER", BuiltIn(Hibernate, 1)),
    ("GETTAB", BuiltIn(MonitorTable, 2)),
    ("FNEW", Meaning::Slot),
];

pub(crate) const BK: Names = &[
    ("FTAN", BuiltIn(Tangent, 1)),
    ("FATAN", BuiltIn(ArcTangent, 1)),
    ("FASIN", BuiltIn(ArcSine, 1)),
    ("FACOS", BuiltIn(ArcCosine, 1)),
    ("FLOG10", BuiltIn(CommonLogarithm, 1)),
    ("FCHR", BuiltIn(Character, 1)),
    ("FSBR", Meaning::Subroutine),
    ("FX", BuiltIn(Bus, 3)),
    ("FP", BuiltIn(Port, 2)),
    ("FK", BuiltIn(Cursor, 2)),
    ("FT", BuiltIn(Point, 3)),
    ("FV", BuiltIn(Vector, 3)),
    ("FCLK", BuiltIn(Clock, 1)),
];
