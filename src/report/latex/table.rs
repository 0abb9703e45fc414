//! Tables whose columns are measured here, since no package may be loaded to do it.

use super::text::{escape, line};
use crate::report::document::{Grid, plain_text};

/// A page has no folds, so it gets less of a long table than a screen.
const MAX_ROWS: usize = 70;

/// How many digits of small type fit the narrowest usual text block, and a column's margins.
const LINE: usize = 80;
const MARGINS: usize = 2;

pub fn table(grid: &Grid) -> String {
    // The plot says it all, unless the table has words of its own.
    if grid.plotted && grid.right.iter().all(|right| *right) {
        return String::new();
    }
    let (widths, total) = widths(grid);
    let row = |cells: Vec<String>| {
        let cells = cells.iter().zip(&widths).zip(&grid.right).map(|((cell, width), right)| {
            format!(
                "\\ccCell{{{width}}}\\ragged{}{{{cell}}}",
                if *right { "left" } else { "right" }
            )
        });
        format!("\\ccRow{{{}}}\n", cells.collect::<Vec<_>>().join("%\n  "))
    };
    let shown = if grid.caption.is_empty() { grid.rows.len() } else { MAX_ROWS };
    let rule = format!("\\ccRule{{{total}}}\n");
    let mut tex = String::from("\\par\\medskip{\\footnotesize\n");
    if !grid.caption.is_empty() {
        tex += &format!("{{\\itshape {}\\par}}\n", line(&grid.caption));
    }
    tex += &rule;
    tex += &row(grid.header.iter().map(|name| format!("\\bfseries {}", escape(name))).collect());
    tex += &rule;
    let rows = grid
        .rows
        .iter()
        .take(shown)
        .map(|cells| row(cells.iter().map(|cell| line(cell)).collect()));
    tex += &rows.collect::<Vec<_>>().join("\\penalty0 ");
    tex += &rule;
    if grid.rows.len() > shown {
        tex += &format!("The first {shown} rows; \\texttt{{report.json}} has all.\\par\n");
    }
    tex + "}\\medskip"
}

/// The width of each column and of all, as TeX lengths.
fn widths(grid: &Grid) -> (Vec<String>, String) {
    let natural = |(column, name): (usize, &String)| {
        let cells = grid.rows.iter().map(|row| plain_text(&row[column]).chars().count());
        // Bold type is wider, and a heading may wrap.
        let heading = name.split(' ').map(|word| word.chars().count() * 5 / 4 + 1);
        cells.chain(heading).max().unwrap_or(0) + MARGINS
    };
    let mut widths: Vec<usize> = grid.header.iter().enumerate().map(natural).collect();
    let total = |widths: &[usize]| widths.iter().sum::<usize>();
    if total(&widths) <= LINE {
        let length = |digits: usize| format!("{}\\fontcharwd\\font48", digits);
        return (widths.iter().map(|width| length(*width)).collect(), length(total(&widths)));
    }
    // The widest columns give way first, and wrap.
    let fits = |cap: &usize| widths.iter().map(|width| width.min(cap)).sum::<usize>() <= LINE + 8;
    let cap = (12..LINE).rev().find(fits).unwrap_or(12);
    widths.iter_mut().for_each(|width| *width = cap.min(*width));
    let share = |width: &usize| format!("0.{:03}\\linewidth", (999 * width / total(&widths)));
    (widths.iter().map(share).collect(), "\\linewidth".into())
}
