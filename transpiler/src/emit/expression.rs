//! Numeric expressions.

use super::code::{Binding, Code, Effect, Type};
use super::method::Method;
use crate::analysis::{Call, unbracketed};
use crate::arithmetic::Constant;
use focal_syntax::Function;
use focal_syntax::ast::{Column, Expr, Link, Operator, Subroutine, Target};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// The largest dividend and divisor for which FITR of a quotient is integer division, where it ever is.
const DIVISION_BOUNDS: (i64, i64) = focal_rt::number::Properties::DIVISION_BOUNDS;

/// A function's method, and whether it can fail even in a dialect where the common ones cannot.
fn method_of(function: &Function) -> (&'static str, Kind) {
    match function {
        Function::Abs => ("fabs", Kind::Total),
        Function::Sign => ("fsgn", Kind::Total),
        Function::Integer => ("fitr", Kind::Total),
        Function::Sine => ("fsin", Kind::Total),
        Function::Cosine => ("fcos", Kind::Total),
        Function::ArcTangent => ("fatn", Kind::Total),
        Function::Exponential => ("fexp", Kind::Total),
        Function::Root => ("fsqt", Kind::Partial),
        Function::Logarithm => ("flog", Kind::Partial),
        Function::CommonLogarithm => ("flog10", Kind::Partial),
        Function::Tangent => ("ftan", Kind::Partial),
        Function::ArcSine => ("fasin", Kind::Partial),
        Function::ArcCosine => ("facos", Kind::Partial),
        Function::SineOfDegrees => ("fsind", Kind::Partial),
        Function::CosineOfDegrees => ("fcosd", Kind::Partial),
        Function::Random => ("fran", Kind::Machine),
        Function::Display => ("fdis", Kind::Machine),
        Function::DisplayX => ("fdxs", Kind::Machine),
        Function::DisplayY => ("fdis_y", Kind::Machine),
        Function::Converter => ("fadc", Kind::Machine),
        Function::CharacterIn => ("fin", Kind::Machine),
        Function::CharacterOut => ("fout", Kind::Machine),
        Function::Character => ("fchr", Kind::Machine),
        Function::Switch => ("focal", Kind::Machine),
        Function::Hibernate => ("fhiber", Kind::Machine),
        Function::MonitorTable => ("gettab", Kind::Machine),
        Function::Bus => ("fx", Kind::Machine),
        Function::Port => ("fp", Kind::Machine),
        Function::Cursor => ("fk", Kind::Machine),
        Function::Point => ("ft", Kind::Machine),
        Function::Vector => ("fv", Kind::Machine),
        Function::Clock => ("fclk", Kind::Machine),
    }
}

#[derive(PartialEq)]
enum Kind {
    /// A function of its argument that fails only where the dialect's functions all can.
    Total,
    Partial,
    Machine,
}

impl Method<'_, '_> {
    /// A value as an `i32` or a `Number`.
    pub fn value(&mut self, expr: &Expr) -> Code {
        let code = self.unsettled(expr);
        self.settled(code)
    }

    pub fn number(&mut self, expr: &Expr) -> Code {
        self.value(expr).number()
    }

    pub fn constant(&mut self, value: Constant, literal: Option<&str>) -> Code {
        let code = match self.arithmetic().integer(value) {
            Some(integer) => Code::integer(integer),
            None => Code::atom(self.emitter.number(value, literal), Type::Number, Effect::None),
        };
        Code { constant: Some(value), ..code }
    }

    fn unsettled(&mut self, expr: &Expr) -> Code {
        match expr {
            Expr::Integer(integer) => self.constant((self.arithmetic().from_int)(*integer), None),
            Expr::Literal(text, column) => match (self.arithmetic().read)(text) {
                Some(value) => self.constant(value, Some(text)),
                None => self.checked(&[], quote!(Number::read(#text)), *column),
            },
            Expr::Variable(place) => self.read(place),
            Expr::Negate(inner, column) => self.negation(expr, inner, *column),
            Expr::Bracket(inner) => self.bracket(inner),
            Expr::Chain(first, links) => self.chain(first, links),
            Expr::Call(function, arguments, column) => self.call(expr, function, arguments, *column),
            Expr::HostCall(name, arguments, column) => {
                let arguments = self.arguments(arguments);
                self.on_machine(quote!(host_function(#name, #arguments)), *column, Type::Number)
            }
            Expr::Subroutine(call) => self.subroutine(call),
            Expr::Sequence(parts) => {
                let mut last = Code::integer(0);
                for (position, part) in parts.iter().enumerate() {
                    if position > 0 {
                        self.discard(last);
                    }
                    last = self.value(part);
                }
                last
            }
            Expr::Traced(inner, read) => {
                let value = self.value(inner);
                self.traced(value, read)
            }
        }
    }

    pub fn traced(&mut self, value: Code, read: &str) -> Code {
        let value = if value.effect > Effect::ReadsFields { self.named(value) } else { value };
        self.statements.push(quote!(m.trace(#read)?;));
        value
    }

    /// The outcome of a method that can fail, settled at once.
    fn checked(&mut self, parts: &[&Code], tokens: TokenStream, column: Column) -> Code {
        self.settled(Code::of(parts, tokens, Type::Checked(column), Effect::MayFail))
    }

    /// A call on the machine, which first learns where it stands.
    pub fn on_machine(&mut self, call: TokenStream, column: Column, ty: Type) -> Code {
        let (site, tried) = (self.site(column), self.tried());
        Code::of(&[], quote!(m.at(#site).#call #tried), ty, Effect::UsesMachine).called("value")
    }

    fn negation(&mut self, expr: &Expr, inner: &Expr, column: Column) -> Code {
        let value = self.value(inner);
        let value = self.shortened(value);
        if let Some(folded) = value.constant.and_then(self.arithmetic().negate) {
            return self.constant(folded, None);
        }
        let is_integer = value.ty == Type::Integer && self.emitter.integers.of_expression(expr).is_some();
        let value = if is_integer { value } else { value.number() };
        let ty = if is_integer { Type::Integer } else { self.type_of_sum(column) };
        let operand = value.bound(Binding::Atom);
        self.operated(Code { binding: Binding::Prefix, ..Code::of(&[&value], quote!(-#operand), ty, Effect::None) })
    }

    fn type_of_sum(&self, column: Column) -> Type {
        if self.arithmetic().properties.arithmetic_faults { Type::Checked(column) } else { Type::Number }
    }

    /// Settles the result of an operator, except where a whole expression is settled at its end.
    fn operated(&mut self, code: Code) -> Code {
        let chains = self.profile().normalises_results && self.arithmetic().properties.arithmetic_faults;
        if chains { code } else { self.settled(code) }
    }

    fn bracket(&mut self, inner: &Expr) -> Code {
        let value = self.value(inner);
        let value = if matches!(inner, Expr::Chain(..)) { value } else { self.shortened(value) };
        match value.constant {
            Some(constant) => self.constant((self.arithmetic().bracket)(constant), None),
            // Settling normalises where every result is normalised.
            _ if value.ty == Type::Integer
                || !self.arithmetic().properties.brackets_matter
                || self.profile().normalises_results =>
            {
                value
            }
            _ => Code::of(&[&value], quote!(bracket(#value)), Type::Number, Effect::None).called(value.role),
        }
    }

    pub fn chain(&mut self, first: &Expr, links: &[Link]) -> Code {
        let mut left = self.unsettled(first);
        for link in links {
            left = self.shortened(left);
            let mark = self.mark();
            let right = self.unsettled(&link.operand);
            let right = self.shortened(right);
            left = self.kept_ahead(left, mark);
            // A fault on the left comes before anything that the right does.
            if right.effect > Effect::ReadsFields {
                left = self.settled(left);
            }
            let is_integer = self.emitter.integers.after_link(link).is_some();
            let divisor_bounds = self.emitter.integers.of_expression(&link.operand);
            left = self.operation(left, link.operator, right, link.column, (is_integer, divisor_bounds));
        }
        left
    }

    /// `known` says whether the result is a small integer, and bounds the right operand.
    pub fn operation(
        &mut self,
        left: Code,
        operator: Operator,
        right: Code,
        column: Column,
        known: (bool, Option<(i64, i64)>),
    ) -> Code {
        let arithmetic = self.arithmetic();
        if let Some(folded) =
            left.constant.zip(right.constant).and_then(|(left, right)| (arithmetic.operate)(operator, left, right))
        {
            return self.constant(folded, None);
        }
        let right_integer = right.constant.and_then(|right| arithmetic.integer(right));
        let (symbol, assigning, binding) = match operator {
            Operator::Add => (quote!(+), quote!(+=), Binding::Sum),
            Operator::Subtract => (quote!(-), quote!(-=), Binding::Sum),
            Operator::Multiply => (quote!(*), quote!(*=), Binding::Product),
            Operator::Divide => (quote!(/), quote!(), Binding::Product),
            Operator::Power => return self.power(left, right, right_integer, column),
        };
        let are_integers = left.ty == Type::Integer && right.ty == Type::Integer;
        let is_nonzero = right_integer.is_some_and(|divisor| divisor != 0)
            || known.1.is_some_and(|(least, most)| least > 0 || most < 0);
        let (left, right, ty) = match operator {
            Operator::Divide if right.ty == Type::Integer && is_nonzero => {
                (left.number(), right, self.type_of_sum(column))
            }
            Operator::Divide => (left, right.number(), Type::Checked(column)),
            _ if are_integers && known.0 => (left, right, Type::Integer),
            _ if are_integers => (left.number(), right, self.type_of_sum(column)),
            _ => (left, right, self.type_of_sum(column)),
        };
        // In a chain of operators that can all fail, a division is the likeliest to.
        let earlier = [left.ty, right.ty].into_iter().find(|ty| matches!(ty, Type::Checked(_)));
        let ty = earlier.filter(|_| operator != Operator::Divide).unwrap_or(ty);
        let (before, after) = (
            left.bound(binding),
            right.bound(if binding == Binding::Sum { Binding::Product } else { Binding::Prefix }),
        );
        let role = match operator {
            Operator::Add => "sum",
            Operator::Subtract => "difference",
            Operator::Multiply => "product",
            _ => "quotient",
        };
        let compound = (ty == left.ty && !assigning.is_empty() && !matches!(ty, Type::Checked(_)))
            .then(|| (left.tokens.to_string(), quote!(#assigning #right)));
        self.operated(Code {
            role,
            binding,
            compound,
            ..Code::of(&[&left, &right], quote!(#before #symbol #after), ty, Effect::None)
        })
    }

    fn power(&mut self, base: Code, exponent: Code, small_exponent: Option<i32>, column: Column) -> Code {
        let base = self.settled(base).number();
        let can_fail = self.profile().warns || self.arithmetic().properties.arithmetic_faults;
        if small_exponent.is_some_and(|exponent| (0..64).contains(&exponent)) && !can_fail {
            return base.then(quote!(pow(#exponent)), Type::Number, Effect::None);
        }
        let exponent = self.settled(exponent).number();
        self.operated(Code::of(
            &[&base, &exponent],
            quote!(power(#base, #exponent)),
            Type::Checked(column),
            Effect::None,
        ))
    }

    fn call(&mut self, expr: &Expr, function: &Function, arguments: &[Expr], column: Column) -> Code {
        let (name, kind) = method_of(function);
        if kind == Kind::Machine {
            let mut arguments: Vec<_> =
                self.in_order(arguments, true, Self::number).into_iter().map(|code| code.tokens).collect();
            if *function == Function::Bus {
                let value = arguments.split_off(2).pop();
                arguments.push(value.map_or(quote!(None), |value| quote!(Some(#value))));
            }
            let method = format_ident!("{name}");
            return self.on_machine(quote!(#method(#(#arguments),*)), column, Type::Number);
        }
        if *function == Function::Integer
            && let Some(quotient) = self.whole_quotient(&arguments[0])
        {
            return quotient;
        }
        let argument = self.value(&arguments[0]);
        let argument = self.shortened(argument);
        if let Some(folded) = argument.constant.and_then(|argument| (self.arithmetic().apply)(function, argument)) {
            return self.constant(folded, None);
        }
        let is_integer = self.emitter.integers.of_expression(expr).is_some();
        let result = match function {
            Function::Integer if argument.ty == Type::Integer => return argument,
            Function::Abs if argument.ty == Type::Integer && is_integer => {
                return argument.then(quote!(abs()), Type::Integer, Effect::None);
            }
            _ if kind == Kind::Partial || self.arithmetic().properties.functions_fault => {
                let prefix = if kind == Kind::Total { "try_" } else { "" };
                let (argument, function) = (argument.number(), format_ident!("{prefix}{name}"));
                self.checked(&[&argument], quote!(#function(#argument)), column).called(if name == "fsqt" {
                    "root"
                } else {
                    "part"
                })
            }
            _ => {
                let (argument, function) = (argument.number(), format_ident!("{name}"));
                Code::of(&[&argument], quote!(#function(#argument)), Type::Number, Effect::None)
            }
        };
        if is_integer { result.known_integer() } else { result }
    }

    /// FITR of one natural number over another, as integer division.
    fn whole_quotient(&mut self, argument: &Expr) -> Option<Code> {
        let ((0.., most), (1.., largest_divisor)) = self.emitter.integers.quotient(argument)? else { return None };
        let Expr::Chain(first, links) = unbracketed(argument) else { return None };
        let (last, others) = links.split_last()?;
        if !self.arithmetic().properties.divides_exactly
            || most > DIVISION_BOUNDS.0
            || largest_divisor > DIVISION_BOUNDS.1
        {
            return None;
        }
        let sides = self.in_order([(&**first, others), (&last.operand, &[])], false, |method, (first, links)| {
            let side = method.chain(first, links);
            method.settled(side).known_integer()
        });
        let (dividend, divisor) = (sides[0].bound(Binding::Product), sides[1].bound(Binding::Prefix));
        let quotient = Code::of(&[&sides[0], &sides[1]], quote!(#dividend / #divisor), Type::Integer, Effect::None);
        match sides[0].constant.zip(sides[1].constant) {
            Some(_) => Some(self.constant((self.arithmetic().from_int)((most / largest_divisor) as i32), None)),
            None => Some(Code { binding: Binding::Product, ..quotient }),
        }
    }

    /// A line, a group or the whole program, as a `Line`.
    pub fn target(&mut self, target: &Target) -> Code {
        match target {
            Target::Fixed(line, _) => Code::atom(self.emitter.line(*line), Type::Other, Effect::None),
            Target::Computed(value, span) => {
                let value = self.number(value);
                let value = self.off_machine(value);
                let line = self.on_machine(quote!(target(#value)), span.start, Type::Other);
                self.named(line.called("target"))
            }
        }
    }

    fn subroutine(&mut self, call: &Subroutine) -> Code {
        let mut target = self.target(&call.target);
        let argument = self.number(&call.argument);
        self.store_ampersand(argument);
        let mut kind = Call::of(&call.target, call.runs_on, self.emitter.script);
        if call.target_is_replaced {
            self.discard(target);
            (target, kind) =
                (self.named(Code::atom(quote!(m.last_target()), Type::Other, Effect::UsesMachine)), Call::Computed);
        }
        self.run(kind, &target, call.runs_on, call.target.span().start);
        self.read_ampersand()
    }
}
