//! The FOCAL of the Elektronika BK-0010.

mod answer;
#[cfg(feature = "interpreter")]
mod editor;
mod errors;
mod hardware;
mod keyboard;
mod memory;
mod tape;

use super::pdp8::focal69::FOCAL69;
use super::{Control, Profile, dialect};
use crate::machine::{Core, Machine};
use crate::number::{Bk, Format, Number};
use crate::{Halt, Line};

dialect!(Bk, BK, {
    fn evaluate_answer(m: &mut Machine<Self>, answer: &str) -> Result<Self, Halt> {
        answer::evaluate(m, answer)
    }

    fn character(m: &mut Machine<Self>, code: Self) -> Result<Self, Halt> {
        hardware::character(m, code)
    }
});

const BK: Profile = Profile {
    name: "bk",
    control: Control {
        do_line_sets_line: true,
        loop_keeps_line: true,
        counter_outlives_erase: false,
        ..FOCAL69.control
    },
    index_bits: 16,
    answers_read_variables: true,
    normalises_results: true,
    has_screen: true,
    line,
    number_prefix: " ",
    cue: "\x07:",
    carriage_return: "\r\0",
    prints_nul: true,
    feed_pairs_with_return: true,
    read_answer: |core, _| keyboard::answer(core),
    list_variables: |core, variables, _| memory::list_variables(core, variables),
    code: errors::code,
    message: errors::message,
    #[cfg(feature = "interpreter")]
    editor: &editor::BK,
    ..FOCAL69
};

/// The line with a key whose low byte counts 256ths: a whole number of hundredths if one falls in it.
fn line(group: u8, low: u8) -> Line {
    let low = u32::from(low);
    let hundredths = (low * 100).div_ceil(256);
    let step = if hundredths * 256 / 100 == low { hundredths * 10 } else { (low * 1000).div_ceil(256) };
    Line::new(group.into(), step as u16)
}

/// A line number as the ROM prints it, with the space after it.
fn printed_number(line: Line) -> String {
    let key = if line.is_stored() { u32::from(line.group()) * 256 + u32::from(line.step()) * 256 / 1000 } else { 0 };
    let mut text = String::new();
    let format = Format { width: 4, decimals: 2, ..Format::default() };
    // No key is too large to print.
    let _ = Bk::from_f64(f64::from(key << 8 | 255) / 65536.0).print(format, &mut text);
    text + " "
}

const HELP: &str = "
КОМАНДЫ (ДОСТАТОЧНО ПЕРВОЙ БУКВЫ)
  ВВОД И ВЫВОД   ASK TYPE
  ВЫЧИСЛЕНИЯ     SET XECUTE
  УПРАВЛЕНИЕ     DO FOR GOTO IF QUIT RETURN
  ТЕКСТ          COMMENT ERASE MODIFY WRITE
  ФАЙЛЫ          LIBRARY SAVE/GET/FGET/OUTPUT/INPUT
  ПРОЧЕЕ         HELP KILL PASS VACANT
ФУНКЦИИ
  ЧИСЛА          FABS FSGN FITR FSQT FEXP FLOG FLOG10 FRAN
  УГЛЫ           FSIN FCOS FTAN FASIN FACOS FATAN
  ЭКРАН          FCHR FK FT FV
  ПОДПРОГРАММА   FSBR
  АППАРАТУРА     FX FP
";

impl Core {
    /// HELP.
    pub fn help(&mut self) -> Result<(), Halt> {
        self.print(HELP)
    }
}
