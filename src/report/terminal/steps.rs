//! A chain as a table: each step's summands, class and block.

use super::screen::{Row, Screen, Tone, toned};
use crate::chain::{Chain, Class};
use crate::exact::UBig;
use crate::report::lens::{Lens, Stretch, term};
use crate::report::wording::several;

/// Draws these stretches of the chain, with the left shift beside it if one is given.
pub fn draw(
    screen: &mut Screen,
    indent: usize,
    lens: &Lens,
    shifted: Option<&Chain>,
    stretches: &[Stretch],
) {
    let shift = if shifted.is_some() { "shifted" } else { "" };
    let mut rows = vec![toned(Tone::Faint, ["j", "a_j", shift, "sum", "growth", "class", "block"])];
    let uses = lens.uses();
    for &stretch in stretches {
        let (first, last) = stretch.ends();
        let run = |one, many, class| {
            let what = several(last - first + 1, one, many);
            toned(Tone::Faint, [&format!("{first}–{last}"), "⋮", "", &what, "", class])
        };
        rows.push(match stretch {
            Stretch::Term(j) => step(lens, shifted, &uses, j),
            Stretch::Doublings(..) => run("doubling", "doublings", "A"),
            Stretch::Skipped(..) => run("step not shown", "steps not shown", ""),
        });
    }
    screen.grid(indent, &rows, |column| column < 3);
}

/// The same with no colour, for Markdown. It holds no text but its own.
pub fn steps_text(lens: &Lens, shifted: Option<&Chain>) -> String {
    let mut screen = Screen::new(false);
    draw(&mut screen, 0, lens, shifted, &lens.stretches(40));
    screen.finish()
}

/// Whether it is a Brauer chain, and if not, where that shows.
pub fn brauer(chain: &Chain) -> String {
    match (1..=chain.length()).find(|&j| chain.pair(j).larger != j - 1) {
        Some(j) => format!("no: step {j} can't use the term just before it"),
        None => "yes: every step can use the term just before it".into(),
    }
}

fn step(lens: &Lens, shifted: Option<&Chain>, uses: &[Vec<usize>], j: usize) -> Row {
    let (chain, value) = (&lens.chain, lens.chain.term(j));
    let moved = shifted.map(|shifted| shifted.term(j)).filter(|moved| *moved != value);
    let mut cells = vec![j.to_string(), term(&value), moved.as_ref().map_or(String::new(), term)];
    if j == 0 {
        cells.resize(6, String::new());
    } else {
        let (s, t) = (chain.pair(j).larger, chain.pair(j).smaller);
        let sum = match chain.m() < 32 {
            true => format!("a_{s} + a_{t} = {} + {}", chain.term(s), chain.term(t)),
            false => format!("a_{s} + a_{t}"),
        };
        let class = chain.class(j);
        let name = ["doubling", "large", "medium", "small"][class as usize];
        cells.extend([sum, growth(&chain.term(j - 1), &value), format!("{class} {name}")]);
    }
    let doubles = j > 0 && chain.class(j) == Class::A;
    let mut row = toned(if doubles { Tone::Faint } else { Tone::Plain }, cells);
    row.push(lens.block_of(j).map_or((Tone::Plain, String::new()), |b| block(lens, uses, b, j)));
    row.extend(lens.mark(j).map(|mark| (Tone::Bad, format!("← {mark}"))));
    row
}

/// The bracket beside a block, with its number and connections at its first step.
fn block(lens: &Lens, uses: &[Vec<usize>], index: usize, j: usize) -> (Tone, String) {
    let block = lens.blocks.blocks[index];
    let detached = lens.is_detached(index);
    let mut text = String::from(match (j == block.first, j == block.last) {
        (true, true) => "]",
        (true, false) => "┐",
        (false, false) => "│",
        (false, true) => "┘",
    });
    if j == block.first {
        text += &format!(" {index}");
        let mut earlier: Vec<_> = uses[index].iter().take(8).map(ToString::to_string).collect();
        earlier.extend((uses[index].len() > 8).then(|| "…".into()));
        if !earlier.is_empty() {
            text += &format!(", uses {}", earlier.join(", "));
        }
        text += if detached { ", detached" } else { "" };
    }
    (if detached { Tone::Doubtful } else { Tone::Plain }, text)
}

/// a_j / a_{j−1}, cut after three decimals.
fn growth(previous: &UBig, value: &UBig) -> String {
    let thousandths = u32::try_from(value * 1000u32 / previous).unwrap_or(0);
    match thousandths {
        2000 => "×2".into(),
        _ => format!("×1.{:03}", thousandths % 1000),
    }
}
