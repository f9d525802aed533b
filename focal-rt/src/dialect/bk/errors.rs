//! The ROM's error codes and their texts.

use crate::Cause;
use crate::dialect::{Report, is_modern};
use crate::machine::Core;

const TEXTS: [&str; 28] = [
    "ГОТОВНОСТЬ К РАБОТЕ",
    "НЕПРАВИЛЬНЫЙ НОМЕР СТРОКИ",
    "НЕПРАВИЛЬНОЕ ИМЯ ФУНКЦИИ\nИЛИ ИМЯ ПЕРЕМЕННОЙ",
    "НЕПАРНЫЕ СКОБКИ",
    "НЕПРАВИЛЬНАЯ КОМАНДА",
    "НЕСУЩЕСТВУЮЩИЙ НОМЕР СТРОКИ",
    "НЕСУЩЕСТВУЮЩИЙ НОМЕР ГРУППЫ ИЛИ\nНОМЕР СТРОКИ В ОПЕРАТОРЕ DO",
    "НЕПРАВИЛЬНЫЙ ФОРМАТ SET ИЛИ FOR",
    "ДВОЙНОЙ ИЛИ ОТСУТСТВУЮЩИЙ\nОПЕРАТОР В ВЫРАЖЕНИИ",
    "ПЕРЕПОЛНЕНИЕ СТЕКА",
    "ПЕРЕПОЛНЕНИЕ ПАМЯТИ ТЕКСТОМ ПРОГРАММ",
    "НЕТ МЕСТА ДЛЯ ПЕРЕМЕННЫХ",
    "ПОРЯДОК БОЛЬШЕ Е+-38",
    "ЗАПРЕЩЕННЫЙ АДРЕС ШИНЫ\nВ ОПЕРАТОРЕ FX",
    "ПОПЫТКА ДЕЛЕНИЯ НА НУЛЬ",
    "ПОПЫТКА ВОЗВЕДЕНИЯ В\nОТРИЦАТЕЛЬНУЮ СТЕПЕНЬ",
    "СЛИШКОМ МНОГО СИМВОЛОВ\nВО ВХОДНЫХ ДАННЫХ",
    "КОРЕНЬ КВАДРАТНЫЙ ИЗ\nОТРИЦАТЕЛЬНОГО ЧИСЛА",
    "ПЕРЕПОЛНЕНИЕ ВХОДНОГО БУФЕРА",
    "ЛОГАРИФМ НУЛЯ ИЛИ\nОТРИЦАТЕЛЬНОГО ЧИСЛА",
    "В ФУНКЦИИ FASIN ИЛИ FACOS\nАРГУМЕНТ ПО МОДУЛЮ БОЛЬШЕ 1",
    "НЕПРАВИЛЬНОЕ ИМЯ ФАЙЛА",
    "ОШИБКА КОНТРОЛЬНОЙ СУММЫ",
    "ОШИБКА ДЛИНЫ ФАЙЛА",
    "ОСТАНОВ ПО ПРЕРЫВАНИЮ ОПЕРАТОРА",
    "ОСТАНОВ ПО КЛАВИШЕ СТОП",
    "НЕСУЩЕСТВУЮЩЕЕ УСТРОЙСТВО",
    "НЕПРАВИЛЬНЫЙ КОД ОПЕРАЦИИ\nВ ФУНКЦИИ FP",
];

pub(super) fn code(cause: Cause) -> Option<&'static str> {
    use Cause::*;
    Some(match cause {
        _ if is_modern(cause) => return None,
        Restarted => "00",
        BadLineNumber | GroupTooLarge | GroupZero => "01",
        NotAVariable | UnknownFunction | UnfilledFunction | HostFailed => "02",
        MismatchedBrackets | MissingArgument | IfWithoutBracket => "03",
        NoSuchLine | NoSuchLineToModify | BadErase => "05",
        NoSuchGroup | NoSuchLineToDo => "06",
        MissingVariable | MissingEquals | ExcessBracket | BadLoopEnd | SteppedLoopWithoutBody => "07",
        MissingOperator | MissingOperatorBeforeBracket | MissingOperand => "08",
        TooDeep | TooManyBrackets | TooManyLoops => "09",
        OutOfMemory => "11",
        Overflow | Underflow => "12",
        ForbiddenAddress => "13",
        DivisionByZero => "14",
        BadPower => "15",
        AnswerTooLong => "16",
        NegativeRoot => "17",
        LineTooLong => "18",
        BadLogarithm => "19",
        BadArcArgument => "20",
        BadFileName => "21",
        DamagedFile | StorageFailed => "22",
        FileTooLarge => "23",
        FileNotFound => "24",
        Interrupted => "25",
        NothingAtAddress | UnknownDevice => "26",
        BadPortOperation => "27",
        _ => "04",
    })
}

pub(super) fn message(core: &Core, report: &Report) -> String {
    let restore_screen = if core.console.screen_is_shrunk { "\u{8c}" } else { "" };
    let text = report.code.parse().ok().and_then(|code: usize| TEXTS.get(code)).unwrap_or(&"");
    format!("{restore_screen}\n?{} AT{}\n{text}\n", report.code, super::printed_number(report.label))
}
