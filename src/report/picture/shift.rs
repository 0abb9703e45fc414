//! A chain before and after the left shift of its detached blocks.

use super::chain::{Columns, HALF, MARGIN, name, node, value};
use super::{Anchor, Ink, Pen, Picture};
use crate::chain::Classed;
use crate::report::lens::{Lens, Stretch};

/// `None` for a chain with no detached block.
pub fn shift(lens: &Lens, most: usize) -> Option<Picture> {
    let after = Classed::new(lens.shifted()?, lens.chain.delta).ok()?;
    let columns = Columns::new(lens, most);
    let (top, bottom) = (MARGIN + 20.0 + HALF, MARGIN + 96.0 + HALF);
    let caption = "A left shift, before and after. Each term of a detached block is halved and \
                   moves one place to the left. The new chain has the same length and end and is \
                   nowhere larger, so the old one is not valid.";
    let mut picture = Picture {
        width: columns.right + MARGIN + 10.0,
        height: bottom + HALF + 22.0 + MARGIN,
        caption: caption.into(),
        ..Picture::default()
    };
    for (y, text) in [(top, "before"), (bottom, "after")] {
        picture.label((MARGIN, y), Anchor::Start, 11.0, Ink::Faint, text);
    }
    for &stretch in &columns.stretches {
        let j = stretch.ends().0;
        let place = columns.of(j);
        let classed = j > 0 && !matches!(stretch, Stretch::Skipped(..));
        let moved = if let Stretch::Term(j) = stretch {
            value(&after.term(j))
        } else {
            name(lens, stretch)
        };
        let rows = [(&lens.chain, top, name(lens, stretch), -1.0), (&after, bottom, moved, 1.0)];
        for (chain, y, text, side) in rows {
            let class = classed.then(|| chain.class(j));
            node(&mut picture, place, y, class, &text);
            if let Some(class) = class {
                let at = (place.0, y + side * (HALF + 13.0));
                picture.label(at, Anchor::Middle, 13.0, Ink::of(class).0, class.to_string());
            }
        }
    }
    for j in columns.terms().filter(|&j| lens.block_of(j).is_some_and(|b| lens.is_detached(b))) {
        let ((x, half), pen) = (columns.of(j), Pen::solid(Ink::Red, 1.3));
        picture.rectangle((x, top), (half + 3.0, HALF + 3.0), None, Some(pen.dashed_if(true)));
        let (from, to) = ((x, top + HALF + 3.0), (columns.of(j - 1).0, bottom - HALF - 1.0));
        picture.arrow(from, [from, from, to], pen);
        let at = ((from.0 + to.0) / 2.0 + 7.0, (from.1 + to.1) / 2.0 + 4.0);
        picture.label(at, Anchor::Start, 11.0, Ink::Red, "÷2");
    }
    Some(picture)
}
