//! Weights as decimals, so that costs add up exactly.
//!
//! In floating point, 0.1 + 0.2 is not 0.3, and a sum depends on the order of its terms. Readings
//! of equal cost would then not tie. So all weights of a problem are whole multiples of one power
//! of ten, the *unit*. With the weights 1, 0.25 and 2.5, the unit is 0.01 and they are 100, 25 and
//! 250. Only digits more than 24 places below the first of the greatest weight are rounded away.

use crate::chart::best::{Cost, MAX_WEIGHT};

/// `digits` times ten to the `exponent`: the shortest decimal that reads as the given `f64`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Weight {
    digits: u64,
    exponent: i32,
}

/// A power of ten, by its exponent.
#[derive(Clone, Copy)]
pub(super) struct Unit(i32);

impl Weight {
    pub(super) const ONE: Self = Self { digits: 1, exponent: 0 };

    /// The error completes a sentence that starts with the weight.
    pub(crate) fn new(value: f64) -> Result<Self, &'static str> {
        match value {
            _ if value.is_nan() => return Err("is not a number"),
            _ if value < 0.0 => return Err("is negative"),
            f64::INFINITY => return Err("is infinite"),
            _ if value > 1e100 => return Err("is above 1e100"),
            _ => {}
        }
        let text = format!("{:e}", value.abs());
        let (mantissa, exponent) = text.split_once('e').expect("scientific notation");
        let digits = mantissa.replace('.', "");
        let exponent = exponent.parse::<i32>().expect("an exponent") + 1 - digits.len() as i32;
        Ok(Self { digits: digits.parse().expect("at most 17 digits"), exponent })
    }

    /// Those of `weights` that have the same [`Unit`] as all: one with the lowest last digit, and
    /// one with the highest first digit.
    pub(super) fn extremes(weights: impl Iterator<Item = Self> + Clone) -> Vec<Self> {
        let weights = weights.filter(|weight| weight.digits > 0);
        let finest = weights.clone().min_by_key(|weight| weight.exponent);
        finest.into_iter().chain(weights.max_by_key(|weight| weight.past_first_digit())).collect()
    }

    /// The least power of ten that is greater, by its exponent. The weight must not be 0.
    fn past_first_digit(self) -> i32 {
        self.exponent + self.digits.ilog10() as i32 + 1
    }
}

impl Unit {
    /// The greatest unit up to 1 of which all `weights` are multiples, unless that makes one too large.
    pub(super) fn of(weights: impl Iterator<Item = Weight> + Clone) -> Self {
        let weights = weights.filter(|weight| weight.digits > 0);
        let finest = weights.clone().map(|weight| weight.exponent).fold(0, i32::min);
        let past_first_digit = weights.map(Weight::past_first_digit);
        Self(past_first_digit.map(|past| past - MAX_WEIGHT.ilog10() as i32).fold(finest, i32::max))
    }

    /// How many units a weight has, to the nearest.
    pub(super) fn count(self, Weight { digits, exponent }: Weight) -> Cost {
        let (digits, power) =
            (Cost::from(digits), Cost::checked_pow(10, exponent.abs_diff(self.0)));
        match power {
            Some(power) if exponent >= self.0 => digits * power,
            Some(power) => (digits + power / 2) / power,
            None => 0,
        }
    }

    /// The number that is nearest to so many units.
    pub(super) fn value(self, units: Cost) -> f64 {
        match self.0 {
            // Both numbers are exact, so their quotient is the nearest.
            -22..=0 if units < 1 << 53 => {
                units as u64 as f64 / 10u128.pow(self.0.unsigned_abs()) as f64
            }
            exponent => format!("{units}e{exponent}").parse().expect("a number"),
        }
    }
}
