//! The evaluable functors.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, Signed, ToPrimitive, Zero};

use super::{compare_numbers, long_integers};
use crate::engine::fault::{Fallible, Fault};
use crate::engine::machine::Machine;
use crate::syntax::Number::{self, Big, Float, Int};

pub type Unary = fn(Number) -> Fallible<Number>;
pub type Binary = fn(Number, Number, &Machine) -> Fallible<Number>;

pub fn unary(name: &str) -> Option<Unary> {
    Some(match name {
        "-" => |x| Ok(x.negated()),
        "+" => Ok,
        "abs" => |x| Ok(if x.is_negative() { x.negated() } else { x }),
        "sign" => sign,
        "\\" => |x| Ok((!big(x)?).into()),
        "succ" => |x| Ok((big(x)? + 1u8).into()),
        "msb" => |x| Ok(Int(positive(x)?.bits() as i64 - 1)),
        "float" => |x| float(x).map(Float),
        "integer" | "round" => |x| rounded(x, f64::round),
        "truncate" => |x| rounded(x, f64::trunc),
        "floor" => |x| rounded(x, f64::floor),
        "ceiling" => |x| rounded(x, f64::ceil),
        "float_integer_part" => |x| real(x, f64::trunc),
        "float_fractional_part" => |x| real(x, f64::fract),
        "sqrt" => |x| real(x, f64::sqrt),
        "sin" => |x| real(x, f64::sin),
        "cos" => |x| real(x, f64::cos),
        "tan" => |x| real(x, f64::tan),
        "asin" => |x| real(x, f64::asin),
        "acos" => |x| real(x, f64::acos),
        "atan" => |x| real(x, f64::atan),
        "sinh" => |x| real(x, f64::sinh),
        "cosh" => |x| real(x, f64::cosh),
        "tanh" => |x| real(x, f64::tanh),
        "asinh" => |x| real(x, f64::asinh),
        "acosh" => |x| real(x, f64::acosh),
        "atanh" => |x| real(x, f64::atanh),
        "exp" => |x| real(x, f64::exp),
        "log" => |x| logarithm(x, f64::ln).map(Float),
        "log2" => |x| logarithm(x, f64::log2).map(Float),
        "log10" => |x| logarithm(x, f64::log10).map(Float),
        _ => return None,
    })
}

pub fn binary(name: &str) -> Option<Binary> {
    Some(match name {
        "+" => |a, b, _| mixed(a, b, i64::checked_add, |a, b| a + b, |a, b| a + b),
        "-" => |a, b, _| mixed(a, b, i64::checked_sub, |a, b| a - b, |a, b| a - b),
        "*" => multiply,
        "/" => divide,
        "//" => |a, b, m| division(a, b, m, i64::checked_div, |whole, _, _| whole),
        "rem" => |a, b, m| division(a, b, m, i64::checked_rem, |_, rest, _| rest),
        "mod" => |a, b, m| {
            let small = |a: i64, b: i64| a.checked_rem(b).map(|_| a.mod_floor(&b));
            division(a, b, m, small, |_, rest, b| rest.mod_floor(b))
        },
        "div" => |a, b, m| {
            let small = |a: i64, b: i64| a.checked_div(b).map(|_| Integer::div_floor(&a, &b));
            division(a, b, m, small, |whole, rest, b| whole + rest.div_floor(b))
        },
        "gcd" => |a, b, m| match (&a, &b) {
            (Int(a), Int(b)) => Ok(BigInt::from(a.unsigned_abs().gcd(&b.unsigned_abs())).into()),
            _ => Ok(long_integers::gcd(big(a)?, big(b)?, &m.heap.budget)?.into()),
        },
        "min" => {
            |a, b, _| Ok(if compare_numbers(&a, &b) == Some(Ordering::Greater) { b } else { a })
        }
        "max" => |a, b, _| Ok(if compare_numbers(&a, &b) == Some(Ordering::Less) { b } else { a }),
        "/\\" => |a, b, _| integral(a, b, |a, b| Some(a & b), |a, b| Ok(a & b)),
        "\\/" => |a, b, _| integral(a, b, |a, b| Some(a | b), |a, b| Ok(a | b)),
        "xor" => |a, b, _| integral(a, b, |a, b| Some(a ^ b), |a, b| Ok(a ^ b)),
        "<<" => shift_left,
        ">>" => |a, b, machine| shift_left(a, Number::from(-big(b)?), machine),
        "^" => power,
        "**" => |a, b, machine| match machine.flags.iso || b.is_negative() {
            true => power(Float(float(a)?), b, machine),
            false => power(a, b, machine),
        },
        "atan2" | "atan" => |a, b, _| match (float(a)?, float(b)?) {
            (0.0, 0.0) => Fault::Evaluation("undefined").raise(),
            (a, b) => Ok(Float(a.atan2(b))),
        },
        "copysign" => |a, b, _| Ok(Float(float(a)?.copysign(float(b)?))),
        "log" => |base, x, _| checked(logarithm(x, f64::ln)? / logarithm(base, f64::ln)?, &[]),
        _ => return None,
    })
}

/// That fraction of a positive integer, rounded down.
pub fn fraction_of(fraction: Number, whole: Number, _: &Machine) -> Fallible<Number> {
    rounded(Float(float(positive(whole)?.into())? * float(fraction)?), f64::floor)
}

pub fn big(number: Number) -> Fallible<BigInt> {
    match number {
        Int(n) => Ok(n.into()),
        Big(n) => Ok(*n),
        Float(_) => Fault::NumberType("integer", number).raise(),
    }
}

fn positive(number: Number) -> Fallible<BigInt> {
    Some(big(number)?)
        .filter(BigInt::is_positive)
        .ok_or_else(|| Fault::Evaluation("undefined").into())
}

fn float(number: Number) -> Fallible<f64> {
    match number {
        Int(n) => Ok(n as f64),
        Float(x) => Ok(x),
        Big(n) => (n.to_f64().filter(|x| x.is_finite()))
            .ok_or_else(|| Fault::Evaluation("float_overflow").into()),
    }
}

/// An infinite result is an overflow unless an operand was infinite already.
fn checked(result: f64, operands: &[f64]) -> Fallible<Number> {
    if result.is_nan() && !operands.iter().any(|x| x.is_nan()) {
        Fault::Evaluation("undefined").raise()
    } else if result.is_infinite() && operands.iter().all(|x| x.is_finite()) {
        Fault::Evaluation("float_overflow").raise()
    } else {
        Ok(Float(result))
    }
}

fn real(number: Number, function: fn(f64) -> f64) -> Fallible<Number> {
    let x = float(number)?;
    checked(function(x), &[x])
}

fn logarithm(number: Number, function: fn(f64) -> f64) -> Fallible<f64> {
    match float(number)? {
        x if x > 0.0 => Ok(function(x)),
        _ => Fault::Evaluation("undefined").raise(),
    }
}

fn rounded(number: Number, rounding: fn(f64) -> f64) -> Fallible<Number> {
    let Float(x) = number else { return Ok(number) };
    let whole = rounding(x);
    (whole.to_i64().map(Int))
        .or_else(|| BigInt::from_f64(whole).map(Number::from))
        .ok_or_else(|| Fault::Evaluation("undefined").into())
}

fn sign(number: Number) -> Fallible<Number> {
    Ok(match number {
        Int(n) => Int(n.signum()),
        Big(n) => n.signum().into(),
        Float(x) => Float(if x == 0.0 { x } else { x.signum() }),
    })
}

#[inline(always)]
fn integral(
    a: Number,
    b: Number,
    small: impl Fn(i64, i64) -> Option<i64>,
    large: impl Fn(BigInt, BigInt) -> Fallible<BigInt>,
) -> Fallible<Number> {
    if let (Int(a), Int(b)) = (&a, &b)
        && let Some(result) = small(*a, *b)
    {
        return Ok(Int(result));
    }
    Ok(large(big(a)?, big(b)?)?.into())
}

#[inline(always)]
fn mixed(
    a: Number,
    b: Number,
    small: impl Fn(i64, i64) -> Option<i64>,
    large: impl Fn(BigInt, BigInt) -> BigInt,
    inexact: impl Fn(f64, f64) -> f64,
) -> Fallible<Number> {
    if matches!(a, Float(_)) || matches!(b, Float(_)) {
        let (a, b) = (float(a)?, float(b)?);
        return checked(inexact(a, b), &[a, b]);
    }
    integral(a, b, small, |a, b| Ok(large(a, b)))
}

/// `large` is given the truncated quotient, its remainder and the divisor.
#[inline(always)]
fn division(
    a: Number,
    b: Number,
    machine: &Machine,
    small: impl Fn(i64, i64) -> Option<i64>,
    large: impl Fn(BigInt, BigInt, &BigInt) -> BigInt,
) -> Fallible<Number> {
    if matches!(b, Int(0)) {
        big(a)?;
        return Fault::Evaluation("zero_divisor").raise();
    }
    integral(a, b, small, |a, b| {
        let (whole, rest) = long_integers::divide(&a, &b, &machine.heap.budget)?;
        Ok(large(whole, rest, &b))
    })
}

fn multiply(a: Number, b: Number, machine: &Machine) -> Fallible<Number> {
    if let (Big(a), Big(b)) = (&a, &b) {
        machine.require_room_for_bits(a.bits() + b.bits())?;
        return Ok(long_integers::multiply(a, b, &machine.heap.budget)?.into());
    }
    mixed(a, b, i64::checked_mul, |a, b| a * b, |a, b| a * b)
}

fn divide(a: Number, b: Number, machine: &Machine) -> Fallible<Number> {
    match (&a, &b) {
        (_, Int(0) | Float(0.0)) => return Fault::Evaluation("zero_divisor").raise(),
        (Float(_), _) | (_, Float(_)) => {}
        _ if machine.flags.iso => {}
        (Int(a), Int(b)) if a.checked_rem(*b).is_some_and(|rest| rest != 0) => {}
        _ => {
            let (quotient, rest) =
                long_integers::divide(&big(a.clone())?, &big(b.clone())?, &machine.heap.budget)?;
            if rest.is_zero() {
                return Ok(quotient.into());
            }
        }
    }
    let (a, b) = (float(a)?, float(b)?);
    checked(a / b, &[a, b])
}

fn shift_left(value: Number, distance: Number, machine: &Machine) -> Fallible<Number> {
    match (&value, &distance) {
        (Int(value), Int(distance @ -63..=0)) => return Ok(Int(value >> -distance)),
        (Int(value), Int(distance @ 1..=62)) if value << distance >> distance == *value => {
            return Ok(Int(value << distance));
        }
        _ => {}
    }
    let (value, distance) = (big(value)?, big(distance)?);
    let bits = distance.magnitude().to_u64().unwrap_or(u64::MAX);
    if distance.is_negative() || value.is_zero() {
        return Ok((&value >> bits.min(value.bits() + 1)).into());
    }
    machine.require_room_for_bits(bits.saturating_add(value.bits()))?;
    Ok((value << bits).into())
}

fn power(base: Number, exponent: Number, machine: &Machine) -> Fallible<Number> {
    if matches!(base, Int(0) | Float(0.0)) && float(sign(exponent.clone())?)? < 0.0 {
        return Fault::Evaluation("zero_divisor").raise();
    }
    if matches!(base, Float(_)) || matches!(exponent, Float(_)) {
        let (base, exponent) = (float(base)?, float(exponent)?);
        return checked(base.powf(exponent), &[base, exponent]);
    }
    let exponent = big(exponent)?;
    match base {
        _ if exponent.is_zero() => Ok(Int(1)),
        Int(-1) if exponent.is_even() => Ok(Int(1)),
        Int(-1..=1) => Ok(base),
        _ if exponent.is_negative() => Fault::NumberType("float", base).raise(),
        _ => {
            let (base, exponent) = (big(base)?, exponent.to_u32().unwrap_or(u32::MAX));
            machine.require_room_for_bits(base.bits().saturating_mul(exponent.into()))?;
            Ok(long_integers::power(&base, exponent, &machine.heap.budget)?.into())
        }
    }
}
