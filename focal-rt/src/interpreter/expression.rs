//! Expressions as closures.

use super::Interpreter;
use super::statement::Translator;
use crate::dialect::Dialect;
use crate::line::line_of;
use crate::machine::{Machine, Slot};
use crate::number::{Fault, Outcome};
use crate::{Halt, Line, Value};
use focal_syntax::Function;
use focal_syntax::ast::{Argument, Column, Expr, Link, Operator, Place, Subroutine, Target, Text};

/// Something that works out a `T`.
pub(super) type Code<N, T> = Box<dyn Fn(&mut Machine<N>) -> Result<T, Halt> + Send + Sync>;

/// A number. The two commonest kinds need no call.
pub(super) enum Operand<N: Dialect> {
    Constant(N),
    Scalar(Slot),
    Computed(Code<N, N>),
}

impl<N: Dialect> Operand<N> {
    fn new(code: impl Fn(&mut Machine<N>) -> Result<N, Halt> + Send + Sync + 'static) -> Self {
        Self::Computed(Box::new(code))
    }

    #[inline(always)]
    pub fn get(&self, m: &mut Machine<N>) -> Result<N, Halt> {
        match self {
            Self::Constant(value) => Ok(*value),
            Self::Scalar(slot) => m.get(*slot, 0),
            Self::Computed(code) => code(m),
        }
    }
}

/// A variable whose subscripts are still to be worked out.
pub(super) struct Address<N: Dialect> {
    pub slot: Slot,
    subscripts: Vec<Operand<N>>,
    at: At,
}

impl<N: Dialect> Address<N> {
    #[inline(always)]
    pub fn index(&self, m: &mut Machine<N>) -> Result<i32, Halt> {
        match self.subscripts.as_slice() {
            [] => Ok(0),
            [only] => self.word(only, m),
            _ => self.packed(m),
        }
    }

    #[inline(always)]
    fn word(&self, subscript: &Operand<N>, m: &mut Machine<N>) -> Result<i32, Halt> {
        subscript.get(m)?.try_word().map_err(|cause| self.at.on(m).fail(cause))
    }

    fn packed(&self, m: &mut Machine<N>) -> Result<i32, Halt> {
        if let [first, second] = self.subscripts.as_slice() {
            return Ok(Machine::<N>::index([self.word(first, m)?, self.word(second, m)?]) as i32);
        }
        let words = self.subscripts.iter().map(|subscript| self.word(subscript, m)).collect::<Result<Vec<_>, _>>()?;
        Ok(Machine::<N>::index(words.as_slice()) as i32)
    }
}

/// A place in the text.
#[derive(Clone, Copy)]
pub(super) struct At(pub Line, pub Column);

impl At {
    #[inline(always)]
    pub fn on<N: Dialect>(self, m: &mut Machine<N>) -> &mut Machine<N> {
        m.at(self.0, self.1)
    }

    #[inline(always)]
    pub fn settle<N: Dialect>(self, m: &mut Machine<N>, outcome: Outcome<N>) -> Result<N, Halt> {
        outcome.or_else(|fault| self.fault(m, fault))
    }

    #[cold]
    #[inline(never)]
    fn fault<N: Dialect>(self, m: &mut Machine<N>, fault: Fault<N>) -> Result<N, Halt> {
        self.on(m).settle(Err(fault))
    }
}

fn binary<N: Dialect>(
    left: Operand<N>,
    right: Operand<N>,
    at: At,
    operation: impl Fn(N, N) -> Outcome<N> + Send + Sync + 'static,
) -> Operand<N> {
    Operand::new(move |m| {
        let (left, right) = (left.get(m)?, right.get(m)?);
        at.settle(m, operation(left, right))
    })
}

fn unary<N: Dialect>(
    operand: Operand<N>,
    at: At,
    operation: impl Fn(N) -> Outcome<N> + Send + Sync + 'static,
) -> Operand<N> {
    if let Operand::Constant(value) = operand
        && let Ok(folded) = operation(value)
    {
        return Operand::Constant(folded);
    }
    Operand::new(move |m| {
        let value = operand.get(m)?;
        at.settle(m, operation(value))
    })
}

/// What an operator does.
pub fn operation<N: Dialect>(operator: Operator) -> fn(N, N) -> Outcome<N> {
    match operator {
        Operator::Add => N::try_add,
        Operator::Subtract => N::try_sub,
        Operator::Multiply => N::try_mul,
        Operator::Divide => N::try_div,
        Operator::Power => N::try_pow,
    }
}

/// What a function does, if it depends on its one argument alone.
pub fn pure_function<N: Dialect>(function: &Function) -> Option<fn(N) -> Outcome<N>> {
    Some(match function {
        Function::Abs => N::try_fabs,
        Function::Sign => N::try_fsgn,
        Function::Integer => N::try_fitr,
        Function::Root => N::try_fsqt,
        Function::Sine => N::try_fsin,
        Function::Cosine => N::try_fcos,
        Function::Tangent => N::try_ftan,
        Function::ArcSine => N::try_fasin,
        Function::ArcCosine => N::try_facos,
        Function::ArcTangent => N::try_fatn,
        Function::SineOfDegrees => N::try_fsind,
        Function::CosineOfDegrees => N::try_fcosd,
        Function::Exponential => N::try_fexp,
        Function::Logarithm => N::try_flog,
        Function::CommonLogarithm => N::try_flog10,
        _ => return None,
    })
}

/// Calls a function of the machine's with the arguments that the parser gives it.
fn call<N: Dialect>(m: &mut Machine<N>, function: &Function, [a, b, c]: [N; 3], count: usize) -> Result<N, Halt> {
    match function {
        Function::Random => m.fran(a),
        Function::Display => m.fdis(a, b),
        Function::DisplayX => m.fdxs(a),
        Function::DisplayY => m.fdis_y(a),
        Function::Converter => m.fadc(a),
        Function::CharacterIn => m.fin(a),
        Function::CharacterOut => m.fout(a),
        Function::Character => m.fchr(a),
        Function::Switch => m.focal(a, b),
        Function::Hibernate => m.fhiber(a),
        Function::MonitorTable => m.gettab(a, b),
        Function::Bus => m.fx(a, b, (count == 3).then_some(c)),
        Function::Port => m.fp(a, b),
        Function::Cursor => m.fk(a, b),
        Function::Point => m.ft(a, b, c),
        Function::Vector => m.fv(a, b, c),
        _ => m.fclk(a),
    }
}

impl<N: Dialect> Translator<'_, N> {
    pub fn at(&self, column: Column) -> At {
        At(self.line, column)
    }

    pub fn number(&mut self, expr: &Expr) -> Operand<N> {
        match expr {
            Expr::Integer(value) => Operand::Constant(N::from_int(*value)),
            Expr::Literal(text, column) => {
                let (read, at) = (N::read(text), self.at(*column));
                read.map_or_else(|_| Operand::new(move |m| at.settle(m, read)), Operand::Constant)
            }
            Expr::Variable(place) => match self.address(place) {
                Address { slot, subscripts, .. } if subscripts.is_empty() => Operand::Scalar(slot),
                address => Operand::new(move |m| {
                    let index = address.index(m)?;
                    m.get(address.slot, index)
                }),
            },
            Expr::Negate(inner, column) => unary(self.number(inner), self.at(*column), N::try_neg),
            Expr::Bracket(inner) if !N::PROPERTIES.brackets_matter => self.number(inner),
            Expr::Bracket(inner) => unary(self.number(inner), self.at(0), |value| Ok(value.bracket())),
            Expr::Chain(first, links) => self.chain(first, links),
            Expr::Call(function, arguments, column) => self.function(function, arguments, self.at(*column)),
            Expr::HostCall(name, arguments, column) => {
                let (name, arguments, at) = (name.clone(), self.arguments(arguments), self.at(*column));
                Operand::new(move |m| {
                    let arguments = arguments(m)?;
                    at.on(m).host_function(&name, &arguments)
                })
            }
            Expr::Subroutine(call) => self.subroutine(call),
            Expr::Sequence(parts) => {
                let parts = self.numbers(parts);
                Operand::new(move |m| parts.iter().try_fold(N::ZERO, |_, part| part.get(m)))
            }
            Expr::Traced(inner, read) => {
                let (inner, read) = (self.number(inner), read.clone());
                Operand::new(move |m| inner.get(m).and_then(|value| m.traced(value, &read)))
            }
        }
    }

    fn numbers(&mut self, exprs: &[Expr]) -> Vec<Operand<N>> {
        exprs.iter().map(|expr| self.number(expr)).collect()
    }

    pub fn chain(&mut self, first: &Expr, links: &[Link]) -> Operand<N> {
        /// Closures nest, so a longer chain is run by a loop.
        const LONGEST_NESTED: usize = 4;
        let first = self.number(first);
        if links.len() > LONGEST_NESTED {
            let links: Vec<_> = links
                .iter()
                .map(|link| (operation::<N>(link.operator), self.number(&link.operand), self.at(link.column)))
                .collect();
            return Operand::new(move |m| {
                links.iter().try_fold(first.get(m)?, |left, (operation, right, at)| {
                    let right = right.get(m)?;
                    at.settle(m, operation(left, right))
                })
            });
        }
        links.iter().fold(first, |left, link| {
            let (right, at) = (self.number(&link.operand), self.at(link.column));
            match link.operator {
                Operator::Add => binary(left, right, at, N::try_add),
                Operator::Subtract => binary(left, right, at, N::try_sub),
                Operator::Multiply => binary(left, right, at, N::try_mul),
                Operator::Divide => binary(left, right, at, N::try_div),
                Operator::Power => binary(left, right, at, N::try_pow),
            }
        })
    }

    fn function(&mut self, function: &Function, arguments: &[Expr], at: At) -> Operand<N> {
        if let (Some(pure), [argument]) = (pure_function::<N>(function), arguments) {
            return unary(self.number(argument), at, pure);
        }
        let (function, arguments) = (function.clone(), self.numbers(arguments));
        Operand::new(move |m| {
            let mut values = [N::ZERO; 3];
            for (value, argument) in values.iter_mut().zip(&arguments) {
                *value = argument.get(m)?;
            }
            call(at.on(m), &function, values, arguments.len())
        })
    }

    fn subroutine(&mut self, call: &Subroutine) -> Operand<N> {
        let (target, argument) = (self.target(&call.target), self.number(&call.argument));
        let (at, slot) = (self.at(call.target.span().start), self.m.variables.slot("&"));
        let Subroutine { runs_on, target_is_replaced, .. } = *call;
        Operand::new(move |m| {
            let (target, argument) = (target(m)?, argument.get(m)?);
            let target = if target_is_replaced { m.last_target() } else { target };
            at.on(m).set(slot, 0, argument)?;
            if runs_on { m.call_onward(&mut Interpreter, target) } else { m.call(&mut Interpreter, target) }?;
            m.get(slot, 0)
        })
    }

    pub fn target(&mut self, target: &Target) -> Code<N, Line> {
        match target {
            &Target::Fixed(number, _) => Box::new(move |_| Ok(line_of(number))),
            Target::Computed(value, span) => {
                let (value, at) = (self.number(value), self.at(span.start));
                Box::new(move |m| value.get(m).and_then(|value| at.on(m).target(value)))
            }
        }
    }

    pub fn address(&mut self, place: &Place) -> Address<N> {
        Address {
            slot: self.m.variables.slot(&place.name),
            subscripts: self.numbers(&place.subscripts),
            at: self.at(place.span.start),
        }
    }

    pub fn text(&mut self, text: &Text) -> Code<N, String> {
        match text {
            Text::Literal(text) => {
                let text = text.clone();
                Box::new(move |_| Ok(text.clone()))
            }
            Text::Variable(place) => {
                let address = self.address(place);
                Box::new(move |m| address.index(m).map(|index| m.get_text(address.slot, index)))
            }
            Text::Character(code) => {
                let code = self.number(code);
                Box::new(move |m| code.get(m).map(|code| m.character_text(code)))
            }
            Text::Join(parts, column) => self.join(parts, *column),
            Text::Traced(inner, read) => {
                let (inner, read) = (self.text(inner), read.clone());
                Box::new(move |m| inner(m).and_then(|value| m.traced(value, &read)))
            }
        }
    }

    pub fn join(&mut self, parts: &[Text], column: Column) -> Code<N, String> {
        let (parts, at): (Vec<_>, _) = (parts.iter().map(|part| self.text(part)).collect(), self.at(column));
        Box::new(move |m| {
            parts.iter().try_fold(String::new(), |left, part| part(m).and_then(|right| at.on(m).join(left, &right)))
        })
    }

    pub fn arguments(&mut self, arguments: &[Argument]) -> Code<N, Vec<Value>> {
        let translate = |argument: &Argument| -> Code<N, Value> {
            match argument {
                Argument::Number(value) => {
                    let value = self.number(value);
                    Box::new(move |m| value.get(m).map(Value::exact))
                }
                Argument::Text(value) => {
                    let value = self.text(value);
                    Box::new(move |m| value(m).map(Value::from))
                }
            }
        };
        let arguments: Vec<_> = arguments.iter().map(translate).collect();
        Box::new(move |m| arguments.iter().map(|argument| argument(m)).collect())
    }
}
