//! Arithmetic on huge integers, in pieces between which the budget can stop it.
//!
//! One operation of `num_bigint` cannot be interrupted, and `7 ** 10 ** 8` takes minutes. So each
//! function here halves its operands until a piece takes milliseconds. For products that is
//! Karatsuba's method: `12 * 34` is put together from `1 * 3`, `2 * 4` and `(1 + 2) * (3 + 4)`.
//! The depth of the recursion is the logarithm of the size.

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::engine::budget::Budget;
use crate::engine::fault::Fallible;

/// In products of two words. The tests take the same way with small numbers.
const LARGEST_PIECE: u64 = if cfg!(test) { 64 } else { 1 << 26 };
const PRODUCTS_PER_UNIT: u64 = 12;

/// Whether work in proportion to the product of two sizes may be done at once. If so, it is paid.
fn pay_for_piece(bits: u64, other_bits: u64, budget: &Budget) -> Fallible<bool> {
    let (words, other_words) = (bits / 64 + 1, other_bits / 64 + 1);
    let is_piece = words * other_words <= LARGEST_PIECE || !budget.can_run_out();
    let products = if is_piece { (words * other_words).min(LARGEST_PIECE) } else { 0 };
    budget.spend((words + other_words + products / PRODUCTS_PER_UNIT) as usize)?;
    Ok(is_piece)
}

/// The bits from `position` up, and those below.
fn split(number: &BigUint, position: u64) -> (BigUint, BigUint) {
    let high = number >> position;
    let low = number - (&high << position);
    (high, low)
}

fn product(a: &BigUint, b: &BigUint, budget: &Budget) -> Fallible<BigUint> {
    if a.is_zero() || b.is_zero() || pay_for_piece(a.bits(), b.bits(), budget)? {
        return Ok(a * b);
    }
    let half = a.bits().max(b.bits()) / 2;
    let ((a_high, a_low), (b_high, b_low)) = (split(a, half), split(b, half));
    let (high, low) = (product(&a_high, &b_high, budget)?, product(&a_low, &b_low, budget)?);
    let middle = product(&(a_high + a_low), &(b_high + b_low), budget)? - &high - &low;
    Ok((high << (2 * half)) + (middle << half) + low)
}

/// With the remainder.
fn quotient(a: &BigUint, b: &BigUint, budget: &Budget) -> Fallible<(BigUint, BigUint)> {
    let quotient_bits = a.bits().saturating_sub(b.bits());
    if quotient_bits < 64 || pay_for_piece(quotient_bits, b.bits(), budget)? {
        return budget.spend(1 + a.bits() as usize / 64).map(|()| a.div_rem(b));
    }
    // The low bits of a long divisor only decide whether the estimate is one too large.
    if let Some(ignored @ 1..) = b.bits().checked_sub(quotient_bits + 2) {
        let (estimate, _) = quotient(&(a >> ignored), &(b >> ignored), budget)?;
        let multiple = product(&estimate, b, budget)?;
        return Ok(match multiple > *a {
            true => (estimate - 1u8, a + b - multiple),
            false => (estimate, a - multiple),
        });
    }
    let half = quotient_bits / 2;
    let (a_high, a_low) = split(a, half);
    let (high, carry) = quotient(&a_high, b, budget)?;
    let (low, remainder) = quotient(&((carry << half) + a_low), b, budget)?;
    Ok(((high << half) + low, remainder))
}

pub fn multiply(a: &BigInt, b: &BigInt, budget: &Budget) -> Fallible<BigInt> {
    Ok(BigInt::from_biguint(a.sign() * b.sign(), product(a.magnitude(), b.magnitude(), budget)?))
}

/// The quotient, rounded towards zero, and the remainder.
pub fn divide(a: &BigInt, b: &BigInt, budget: &Budget) -> Fallible<(BigInt, BigInt)> {
    let (whole, rest) = quotient(a.magnitude(), b.magnitude(), budget)?;
    Ok((BigInt::from_biguint(a.sign() * b.sign(), whole), BigInt::from_biguint(a.sign(), rest)))
}

/// By repeated squaring. The base's factors of two need only a shift.
pub fn power(base: &BigInt, exponent: u32, budget: &Budget) -> Fallible<BigInt> {
    let twos = base.trailing_zeros().unwrap_or(0);
    let (odd, mut result) = (base >> twos, BigInt::one());
    for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
        result = multiply(&result, &result, budget)?;
        if exponent >> bit & 1 == 1 {
            result = multiply(&result, &odd, budget)?;
        }
    }
    Ok(result << (twos * u64::from(exponent)))
}

/// By Euclid's algorithm.
pub fn gcd(mut a: BigInt, mut b: BigInt, budget: &Budget) -> Fallible<BigInt> {
    while !b.is_zero() {
        let (_, rest) = divide(&a, &b, budget)?;
        a = std::mem::replace(&mut b, rest);
    }
    Ok(a.into_parts().1.into())
}

pub fn digits(number: &BigInt, radix: u32, budget: &Budget) -> Fallible<String> {
    if pay_for_piece(number.bits(), number.bits(), budget)? {
        return Ok(number.to_str_radix(radix));
    }
    let low_length = number.bits() as u32 / 2 / (radix.ilog2() + 1);
    let (high, low) = divide(number, &power(&radix.into(), low_length, budget)?, budget)?;
    let low = digits(&BigInt::from_biguint(Sign::Plus, low.into_parts().1), radix, budget)?;
    Ok(digits(&high, radix, budget)? + &"0".repeat(low_length as usize - low.len()) + &low)
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    /// Runs of zeros and ones are where carries and estimates go wrong.
    fn integer() -> impl Strategy<Value = BigInt> {
        let word = prop_oneof![Just(0), Just(u32::MAX), any::<u32>()];
        let sign = prop_oneof![Just(Sign::Plus), Just(Sign::Minus)];
        (sign, prop::collection::vec(word, 0..150)).prop_map(|(sign, it)| BigInt::new(sign, it))
    }

    proptest! {
           #[test]
           fn pieces_add_up_to_the_whole(a in integer(), b in integer(), radix in 2..=36u32) {
               let mut machine = crate::engine::tests::machine();
    machine.allow(u64::MAX, std::time::Duration::MAX);
               let budget = &machine.heap.budget;
               prop_assert_eq!(multiply(&a, &b, budget).unwrap(), &a * &b);
               prop_assert_eq!(power(&a, radix % 5, budget).unwrap(), a.pow(radix % 5));
               prop_assert_eq!(digits(&a, radix, budget).unwrap(), a.to_str_radix(radix));
               for a in [&a * &b - 1, &a * &b, a.clone()].iter().filter(|_| !b.is_zero()) {
                   prop_assert_eq!(divide(a, &b, budget).unwrap(), a.div_rem(&b));
               }
               prop_assert_eq!(gcd(a.clone(), b.clone(), budget).unwrap(), a.gcd(&b));
           }
       }
}
