//! How OMSI's FOCAL-71 differs from the 10-digit FOCAL-69 that it was built on.

use super::focal69::{self, FOUR_WORD};
use super::{files, keyboard};
use crate::dialect::{Dialect, Profile, dialect};
use crate::machine::{LINE_FEED, Machine, RETURN};
use crate::number::{Format, Omsi};
use crate::{Cause, Halt};

dialect!(Omsi, FOCAL71);

const FOCAL71: Profile = Profile {
    name: "focal71",
    permanent: &[("!", 0), ("\"", 0), ("#", 2310)],
    first_format: Format { width: 6, decimals: 4, exponential: (0, 0) },
    number_prefix: " ",
    cue: "",
    counts_columns: true,
    break_key: '\x10',
    prints_nul: true,
    read_answer: |core, fits| {
        keyboard::answer(core, fits, &keyboard::Answering { ignored: "\x0b\x0c\x7f", ..keyboard::FOCAL69 })
    },
    delete_file: files::delete,
    code,
    #[cfg(feature = "interpreter")]
    editor: &super::library::FOCAL71,
    ..FOUR_WORD
};

fn code(cause: Cause) -> Option<&'static str> {
    use Cause::*;
    Some(match cause {
        GroupTooLarge | BadLineNumber => "01.91",
        GroupZero => "01.;3",
        OutOfMemory => "06.54",
        BadRestore => "15.28",
        FileTooLarge => "15.;1",
        NoOutputFile => "22.23",
        UnknownFileCommand => "22.51",
        FileNotFound => "23.05",
        NoInputFile => "23.15",
        TooDeep | TooManyBrackets | TooManyLoops | LineTooLong => "23.39",
        BadFileName => "24.60",
        UnknownDevice => "25.37",
        UnknownLibraryCommand => "26.18",
        MissingFileName => "26.58",
        ProgramNotFound => "27.10",
        ProgramFromTerminal => "27.14",
        NothingToDelete => "29.53",
        StorageFailed | DamagedFile => "29.68",
        CannotCreateFile => "29.91",
        _ => return focal69::code(cause),
    })
}

/// Character codes are ASCII with the top bit set.
const MARK: i32 = 128;

impl<N: Dialect> Machine<N> {
    /// FIN: reads a character.
    pub fn fin(&mut self, _ignored: N) -> Result<N, Halt> {
        let code = match keyboard::echoed_key(self).map_err(|halt| self.fail(halt))? {
            RETURN => '\r',
            LINE_FEED => '\n',
            key => key,
        };
        Ok(N::from_int(code as i32 % MARK + MARK))
    }

    /// FOUT: prints a character.
    pub fn fout(&mut self, code: N) -> Result<N, Halt> {
        let word = self.word(code)? & 0o7777;
        let character = char::from((word % MARK) as u8);
        if word == MARK + 13 {
            self.print("\n")?;
        } else {
            self.console.put(character)?;
            self.console.column =
                if word == 13 { 0 } else { self.console.column + usize::from(word == 0 || word >= MARK + 32) };
        }
        self.settle(code.try_whole())
    }
}
