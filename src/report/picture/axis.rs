//! An axis: its range, its ticks, and where a number falls on it.

/// A number as its value and its logarithm, which stays finite for 1e5000.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Number {
    value: f64,
    log10: f64,
}

impl Number {
    pub fn read(text: &str) -> Option<Self> {
        let value: f64 = text.parse().ok().filter(|value: &f64| !value.is_nan())?;
        let (digits, tens) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let tens = f64::from(tens.parse::<i32>().ok()?);
        let log10 = match digits.parse::<f64>().ok()? {
            small if small.is_finite() => small.log10(),
            _ => digits.get(..15)?.parse::<f64>().ok()?.log10() + (digits.len() - 15) as f64,
        };
        Some(Self { value, log10: log10 + tens })
    }
}

impl From<f64> for Number {
    fn from(value: f64) -> Self {
        Self { value, log10: value.log10() }
    }
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub title: String,
    logarithmic: bool,
    low: f64,
    high: f64,
    step: f64,
}

impl Axis {
    /// An axis that holds the numbers; logarithmic if they spread over more than `decades`.
    pub fn around(title: &str, numbers: &[Number], decades: f64) -> Option<Self> {
        let range = |of: fn(&Number) -> f64| {
            let values = numbers.iter().map(of).filter(|value| value.abs() < 1e300);
            values.clone().reduce(f64::min).zip(values.reduce(f64::max))
        };
        let negative = numbers.iter().any(|number| number.value < 0.0);
        let whole = numbers.iter().all(|number| number.value.fract() == 0.0);
        match range(|number| number.log10) {
            Some((low, high)) if !negative && (high - low > decades || high > 290.0) => {
                Some(Self::logarithmic(title, low, high))
            }
            _ => range(|number| number.value).map(|(low, high)| {
                let low = if low > 0.0 && low < high / 4.0 { 0.0 } else { low };
                Self::linear(title, low, high, whole).rounded()
            }),
        }
    }

    pub fn linear(title: &str, low: f64, high: f64, whole: bool) -> Self {
        let flat = high - low <= 1e-6 * high.abs().max(1e-100);
        let pad = if flat { (0.1 * high.abs()).max(1.0) } else { 0.0 };
        let (low, high) = (low - pad, high + pad);
        let rough = (high - low) / 7.0;
        let unit = 10f64.powf(rough.log10().floor());
        let step = [1.0, 2.0, 5.0].map(|m| m * unit).into_iter().find(|step| *step >= rough);
        let step = step.unwrap_or(10.0 * unit).max(if whole { 1.0 } else { 0.0 });
        Self { title: title.into(), logarithmic: false, low, high, step }
    }

    /// From 10^low to 10^high.
    pub fn logarithmic(title: &str, low: f64, high: f64) -> Self {
        let title = format!("{title} (log scale)");
        Self { logarithmic: true, ..Self::linear(&title, low, high, true).rounded() }
    }

    /// Widened to end on ticks.
    fn rounded(self) -> Self {
        let (low, high) =
            ((self.low / self.step + 1e-9).floor(), (self.high / self.step - 1e-9).ceil());
        Self { low: low * self.step, high: high.max(low + 1.0) * self.step, ..self }
    }

    /// Where the number falls, from 0 to 1; `None` off the axis.
    pub fn place(&self, number: Number) -> Option<f64> {
        Some(self.share(number)).filter(|share| (-1e-6..=1.000_001).contains(share))
    }

    /// The same, not kept to the axis.
    pub fn share(&self, number: Number) -> f64 {
        let value = if self.logarithmic { number.log10 } else { number.value };
        (value - self.low) / (self.high - self.low)
    }

    /// The place and label of each tick.
    pub fn ticks(&self) -> impl Iterator<Item = (f64, String)> {
        let first = (self.low / self.step - 1e-9).ceil();
        let values = (0..12).map(move |index| (first + f64::from(index)) * self.step + 0.0);
        let inside = values.take_while(|value| *value <= self.high + 1e-6 * self.step);
        inside.map(|value| ((value - self.low) / (self.high - self.low), self.tick(value)))
    }

    fn tick(&self, value: f64) -> String {
        let decimals = (-self.step.log10() - 1e-9).ceil().max(0.0) as usize;
        match self.logarithmic {
            true if (0.0..=3.0).contains(&value) => 10u32.pow(value as u32).to_string(),
            true => format!("10{}", raised(value)),
            false if value != 0.0 && (value.abs() >= 1e6 || decimals > 5) => {
                format!("{:e}", format!("{value:.3e}").parse::<f64>().unwrap_or(value))
            }
            false => format!("{value:.0$}", if value == 0.0 { 0 } else { decimals }),
        }
    }
}

/// A whole number in superscript digits.
pub fn raised(number: impl ToString) -> String {
    let raise = |c: char| c.to_digit(10).and_then(|d| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(d as usize));
    number.to_string().chars().map(|c| raise(c).unwrap_or('⁻')).collect()
}

#[test]
fn ticks_are_round_numbers_that_hold_the_data() {
    let ticks = |texts: &[&str]| {
        let numbers: Vec<_> = texts.iter().filter_map(|text| Number::read(text)).collect();
        let axis = Axis::around("x", &numbers, 3.0)?;
        assert!(numbers.iter().all(|number| axis.place(*number).is_some()));
        Some(axis.ticks().map(|tick| tick.1).collect::<Vec<_>>().join(" "))
    };
    assert_eq!(ticks(&["1", "3"]).unwrap(), "1 2 3");
    assert_eq!(ticks(&["0.1", "0.69"]).unwrap(), "0 0.1 0.2 0.3 0.4 0.5 0.6 0.7");
    assert_eq!(ticks(&["-4", "9"]).unwrap(), "-4 -2 0 2 4 6 8 10");
    assert_eq!(ticks(&["5"]).unwrap(), "4 5 6");
    assert_eq!(ticks(&["2", "1e2900"]).unwrap(), "1 10⁵⁰⁰ 10¹⁰⁰⁰ 10¹⁵⁰⁰ 10²⁰⁰⁰ 10²⁵⁰⁰ 10³⁰⁰⁰");
    assert_eq!(ticks(&["NaN", "inf", "undefined", ""]), None);
}
