//! The value of an answer to ASK, which on the BK is an expression.
//!
//! This is the one reader of FOCAL outside `focal-syntax`: without it every BK program with an ASK would
//! have to carry the parser. An answer is at most 23 characters, and holds no comma or space.

use super::keyboard::is_delimiter;
use crate::dialect::Dialect;
use crate::machine::Machine;
use crate::number::Outcome;
use crate::{Cause, Halt};

pub(super) fn evaluate<N: Dialect>(m: &mut Machine<N>, answer: &str) -> Result<N, Halt> {
    Evaluator { m, rest: &format!("0{answer}") }.expression()
}

struct Evaluator<'a, N: Dialect> {
    m: &'a mut Machine<N>,
    rest: &'a str,
}

/// From the loosest to the tightest.
const OPERATORS: [char; 5] = ['+', '-', '/', '*', '^'];

impl<'a, N: Dialect> Evaluator<'a, N> {
    fn eat(&mut self, wanted: char) -> bool {
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn take(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|character| !belongs(character)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    fn is_at_end(&self) -> bool {
        self.rest.chars().next().is_none_or(|next| ")]>".contains(next) || !next.is_ascii())
    }

    fn expression(&mut self) -> Result<N, Halt> {
        if self.is_at_end() {
            return Ok(N::ZERO);
        }
        self.eat('+');
        let first = if self.rest.starts_with('-') { N::ZERO } else { self.operand()? };
        self.operations(first, 0).map(N::bracket)
    }

    /// Does the operators from rank `least` up.
    fn operations(&mut self, mut left: N, least: usize) -> Result<N, Halt> {
        while let Some(rank) = (least..OPERATORS.len()).find(|&rank| self.eat(OPERATORS[rank])) {
            let operand = self.operand()?;
            let right = self.operations(operand, rank + 1)?;
            let operation = [N::try_add, N::try_sub, N::try_div, N::try_mul, N::try_pow][rank];
            left = self.m.settle(operation(left, right))?;
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<N, Halt> {
        let value = match self.rest.chars().next() {
            Some('0'..='9' | '.') => self.literal()?,
            Some(first) if !is_delimiter(first) => self.named()?,
            _ => self.bracketed()?.ok_or(Cause::MissingOperand).map_err(|cause| self.m.fail(cause))?,
        };
        if self.is_at_end() || self.rest.starts_with(OPERATORS) {
            Ok(value)
        } else {
            Err(self.m.fail(Cause::MissingOperator))
        }
    }

    fn literal(&mut self) -> Result<N, Halt> {
        let start = self.rest;
        let is_digit = |character| !is_delimiter(character) && character != '.' && character != 'E';
        self.take(is_digit);
        if self.eat('.') {
            self.take(is_digit);
        }
        if self.eat('E') {
            let _ = self.eat('+') || self.eat('-');
            self.take(is_digit);
        }
        self.m.settle(N::read(&start[..start.len() - self.rest.len()]))
    }

    fn bracketed(&mut self) -> Result<Option<N>, Halt> {
        let Some((_, closing)) =
            [('(', ')'), ('[', ']'), ('<', '>')].into_iter().find(|(opening, _)| self.eat(*opening))
        else {
            return Ok(None);
        };
        let value = self.expression()?;
        if self.eat(closing) { Ok(Some(value)) } else { Err(self.m.fail(Cause::MismatchedBrackets)) }
    }

    fn named(&mut self) -> Result<N, Halt> {
        let name = self.take(|character| !is_delimiter(character));
        let argument = self.bracketed()?;
        if !name.starts_with('F') {
            let index = self.m.word(argument.unwrap_or(N::ZERO))?;
            let slot = self.m.variables.slot(&name.chars().take(2).collect::<String>());
            return self.m.get(slot, index);
        }
        let function: fn(N) -> Outcome<N> = match (name, argument) {
            ("FRAN", Some(argument)) => return self.m.fran(argument),
            ("FCHR", Some(argument)) => return self.m.fchr(argument),
            ("FABS", _) => N::try_fabs,
            ("FSGN", _) => N::try_fsgn,
            ("FITR", _) => N::try_fitr,
            ("FSQT", _) => N::try_fsqt,
            ("FSIN", _) => N::try_fsin,
            ("FCOS", _) => N::try_fcos,
            ("FTAN", _) => N::try_ftan,
            ("FASIN", _) => N::try_fasin,
            ("FACOS", _) => N::try_facos,
            ("FATAN", _) => N::try_fatn,
            ("FEXP", _) => N::try_fexp,
            ("FLOG", _) => N::try_flog,
            ("FLOG10", _) => N::try_flog10,
            _ => return Err(self.m.fail(Cause::UnknownFunction)),
        };
        let argument = argument.ok_or_else(|| self.m.fail(Cause::MismatchedBrackets))?;
        self.m.settle(function(argument))
    }
}
