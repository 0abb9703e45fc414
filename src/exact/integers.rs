//! Functions on whole numbers.

use dashu_base::BitTest;

use super::UBig;

/// The binomial coefficient, zero for k > n. It costs min(k, n − k) multiplications.
pub fn binomial(n: u64, k: u64) -> UBig {
    if k > n {
        return UBig::ZERO;
    }
    (0..k.min(n - k)).fold(UBig::ONE, |product, i| product * (n - i) / (i + 1))
}

pub fn factorial(n: u64) -> UBig {
    (1..=n).map(UBig::from).product()
}

/// The n-th Fibonacci number, from F(0) = 0 and F(1) = 1.
pub fn fibonacci(n: u64) -> UBig {
    let bits = (0..u64::BITS - n.leading_zeros()).rev();
    let pair = bits.fold((UBig::ZERO, UBig::ONE), |(f, next), bit| {
        let (even, odd) = (&f * (&next * 2u8 - &f), f.sqr() + next.sqr());
        if n >> bit & 1 == 1 { (odd.clone(), even + odd) } else { (even, odd) }
    });
    pair.0
}

/// ⌊log₂ n⌋, and 0 for n = 0.
pub fn floor_log2(n: &UBig) -> usize {
    n.bit_len().saturating_sub(1)
}
