//! Prolog's numbers, and how they are written.

use std::fmt;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

/// `Big` holds only what `Int` cannot, so equal integers have equal representations.
#[derive(Clone, Debug, PartialEq)]
pub enum Number {
    Int(i64),
    Big(Box<BigInt>),
    Float(f64),
}

impl From<BigInt> for Number {
    fn from(value: BigInt) -> Self {
        value.to_i64().map_or_else(|| Self::Big(Box::new(value)), Self::Int)
    }
}

impl Number {
    pub fn negated(self) -> Self {
        match self {
            Self::Int(n) => n.checked_neg().map_or_else(|| (-BigInt::from(n)).into(), Self::Int),
            Self::Big(n) => (-*n).into(),
            Self::Float(x) => Self::Float(-x),
        }
    }

    /// Whether the number is written with a minus sign.
    pub fn is_negative(&self) -> bool {
        match self {
            Self::Int(n) => *n < 0,
            Self::Big(n) => num_traits::Signed::is_negative(&**n),
            Self::Float(x) => x.is_sign_negative(),
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(n) => write!(out, "{n}"),
            Self::Big(n) => write!(out, "{n}"),
            Self::Float(x) if x.is_nan() => out.write_str("nan"),
            Self::Float(x) => {
                let shortest = format!("{x:?}");
                // Prolog wants a fraction before an exponent.
                match shortest.split_once('e') {
                    Some((digits, exponent)) if !digits.contains('.') => {
                        write!(out, "{digits}.0e{exponent}")
                    }
                    _ => out.write_str(&shortest),
                }
            }
        }
    }
}
