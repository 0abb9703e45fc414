//! A chain in a row: summands above it, classes and blocks below it.

use super::{Anchor, Ink, Pen, Picture, text_width};
use crate::chain::Class;
use crate::exact::{Real, UBig, floor_log2, grouped};
use crate::report::lens::{Lens, Stretch};

pub(super) const MARGIN: f64 = 12.0;
const LEFT: f64 = 52.0;
const GAP: f64 = 12.0;

/// Half the height of a term's box.
pub(super) const HALF: f64 = 13.0;

/// Where the stretches of a chain stand in a row.
pub(super) struct Columns {
    pub stretches: Vec<Stretch>,
    /// The middle and half the width of each.
    places: Vec<(f64, f64)>,
    pub right: f64,
}

impl Columns {
    pub fn new(lens: &Lens, most: usize) -> Self {
        let (stretches, mut right) = (lens.stretches(most), LEFT - GAP);
        let place = |stretch: &Stretch| {
            let width = (text_width(&name(lens, *stretch), 13.0) + 10.0).max(30.0);
            right += GAP + width;
            (right - width / 2.0, width / 2.0)
        };
        let places = stretches.iter().map(place).collect();
        Self { stretches, places, right }
    }

    /// The middle and half the width of the stretch that holds a_j.
    pub fn of(&self, j: usize) -> (f64, f64) {
        self.places[self.stretches.partition_point(|stretch| stretch.ends().1 < j)]
    }

    pub fn terms(&self) -> impl Iterator<Item = usize> {
        self.stretches.iter().filter_map(|s| if let Stretch::Term(j) = *s { Some(j) } else { None })
    }

    fn shows(&self, j: usize) -> bool {
        self.terms().any(|shown| shown == j)
    }
}

pub(super) fn value(term: &UBig) -> String {
    if floor_log2(term) < 20 {
        return term.to_string();
    }
    // Adding a half keeps a whole number from being written in full.
    let rounded = format!("{:.2}", Real::from(term.clone()) + Real::from(1) / 2);
    format!("≈{rounded}")
}

pub(super) fn name(lens: &Lens, stretch: Stretch) -> String {
    match stretch {
        Stretch::Term(j) => value(&lens.chain.term(j)),
        Stretch::Doublings(first, last) => format!("×2{}", super::axis::raised(last - first + 1)),
        Stretch::Skipped(first, last) => format!("{} steps", grouped(last - first + 1)),
    }
}

/// One term's box, or a run's, at this height. `class` is `None` for a_0.
pub(super) fn node(
    picture: &mut Picture,
    place: (f64, f64),
    y: f64,
    class: Option<Class>,
    text: &str,
) {
    let (line, wash) = class.map_or((Ink::Faint, Ink::Paper), Ink::of);
    let pen = Pen::solid(line, if line == Ink::Faint { 1.0 } else { 1.6 });
    picture.rectangle((place.0, y), (place.1, HALF), Some(wash), Some(pen));
    picture.label((place.0, y), Anchor::Middle, 13.0, Ink::Text, text);
}

/// How far an arc over this distance bulges.
fn bulge(from: f64, to: f64) -> f64 {
    (14.0 + 3.0 * (to - from).abs().sqrt()).min(110.0)
}

/// The chain in about `most` columns.
pub fn chain(lens: &Lens, most: usize) -> Picture {
    let columns = Columns::new(lens, most);
    let x = |j: usize| columns.of(j).0;
    let mut sums = Vec::new();
    for j in columns.terms().filter(|&j| j > 0 && !lens.chain.is_doubling(j)) {
        let pair = lens.chain.pair(j);
        let twice = pair.larger == pair.smaller;
        sums.extend([(pair.smaller, j, twice)]);
        sums.extend((!twice && pair.larger != j - 1).then_some((pair.larger, j, false)));
    }
    let rise = sums.iter().map(|&(t, j, _)| 0.75 * bulge(x(t), x(j))).fold(0.0, f64::max);
    let y = MARGIN + rise + 6.0 + HALF;

    let mut picture = Picture { caption: caption(lens), ..Picture::default() };
    for (t, j, twice) in sums {
        let (from, to, top) = (x(t) + 5.0, x(j) - 5.0, y - HALF);
        let (lift, ink) = (top - bulge(x(t), x(j)), Ink::of(lens.chain.class(j)).0);
        let curve = [(from, lift), (to - 6.0, lift), (to, top - 1.0)];
        picture.arrow((from, top), curve, Pen::solid(ink, 1.3));
        if twice {
            let at = ((from + to) / 2.0, top - 0.75 * bulge(x(t), x(j)) - 8.0);
            picture.label(at, Anchor::Middle, 11.0, ink, "twice");
        }
    }
    row(&mut picture, lens, &columns, y);
    let bottom = blocks(&mut picture, lens, &columns, y + HALF + 46.0);
    let right = legend(&mut picture, bottom + 20.0);
    (picture.width, picture.height) = (columns.right.max(right) + MARGIN + 8.0, bottom + 38.0);
    picture
}

fn row(picture: &mut Picture, lens: &Lens, columns: &Columns, y: f64) {
    let (class_y, step_y) = (y + HALF + 13.0, y + HALF + 30.0);
    for (at, text) in [(y, "term"), (class_y, "class"), (step_y, "step")] {
        picture.label((MARGIN, at), Anchor::Start, 11.0, Ink::Faint, text);
    }
    for &stretch in &columns.stretches {
        let (first, last) = stretch.ends();
        let (x, half) = columns.of(first);
        let skipped = matches!(stretch, Stretch::Skipped(..));
        let class = (first > 0 && !skipped).then(|| lens.chain.class(first));
        if first > 0 && (skipped || lens.chain.pair(first).larger == first - 1) {
            let pen = Pen::solid(class.map_or(Ink::Faint, |class| Ink::of(class).0), 1.3);
            let tip = (x - half - 0.5, y);
            picture.arrow((x - half - GAP, y), [(tip.0 - 4.0, y), (tip.0 - 4.0, y), tip], pen);
        }
        node(picture, (x, half), y, class, &name(lens, stretch));
        if let Some(class) = class {
            picture.label((x, class_y), Anchor::Middle, 13.0, Ink::of(class).0, class.to_string());
        }
        let (ink, steps) = match lens.mark(first).filter(|_| first == last) {
            Some(mark) => (Ink::Red, mark.replace(' ', "")),
            None => (Ink::Faint, if first == last { first.to_string() } else { "…".into() }),
        };
        if ink == Ink::Red {
            picture.rectangle((x, y), (half + 3.0, HALF + 3.0), None, Some(Pen::solid(ink, 1.6)));
        }
        picture.label((x, step_y), Anchor::Middle, 11.0, ink, steps);
    }
}

/// Draws the blocks as bars with their connections beneath, and gives the lowest point.
fn blocks(picture: &mut Picture, lens: &Lens, columns: &Columns, y: f64) -> f64 {
    let y = y + 5.0;
    picture.label((MARGIN, y), Anchor::Start, 11.0, Ink::Faint, "block");
    let mut shown: Vec<_> = columns.terms().filter_map(|j| lens.block_of(j)).collect();
    shown.dedup();
    let span = |index: usize| {
        let block = lens.blocks.blocks[index];
        let (first, last) = (columns.of(block.first), columns.of(block.last));
        (first.0 - first.1, last.0 + last.1)
    };
    let middle = |index: usize| (span(index).0 + span(index).1) / 2.0;
    let (mut bottom, uses) = (y + 9.0, lens.uses());
    for &index in &shown {
        let detached = lens.is_detached(index);
        let pen = Pen::solid(if detached { Ink::Red } else { Ink::Text }, 1.1).dashed_if(detached);
        let half = (span(index).1 - span(index).0) / 2.0;
        picture.rectangle((middle(index), y), (half, 9.0), None, Some(pen));
        picture.label((middle(index), y), Anchor::Middle, 11.0, pen.ink, index.to_string());
        for &earlier in uses[index].iter().filter(|&&b| columns.shows(lens.blocks.blocks[b].last)) {
            let (from, to) = (middle(earlier) + 4.0, middle(index) - 4.0);
            let sag = 0.8 * bulge(from, to);
            let curve = [(from, y + 9.0 + sag), (to - 6.0, y + 9.0 + sag), (to, y + 10.0)];
            picture.arrow((from, y + 9.0), curve, pen);
            bottom = bottom.max(y + 9.0 + 0.75 * sag);
        }
    }
    if !lens.detached.is_empty() {
        bottom += 16.0;
        let key = "dashed: detached, with no path to block 0";
        picture.label((LEFT, bottom), Anchor::Start, 11.0, Ink::Red, key);
    }
    bottom
}

/// Draws the key to the classes, and gives its right end.
fn legend(picture: &mut Picture, y: f64) -> f64 {
    let mut x = LEFT;
    for (class, name) in Class::ALL.into_iter().zip(["doubling", "large", "medium", "small"]) {
        let ((line, wash), text) = (Ink::of(class), format!("{class} {name}"));
        picture.rectangle((x + 5.0, y), (5.0, 5.0), Some(wash), Some(Pen::solid(line, 1.0)));
        picture.label((x + 14.0, y), Anchor::Start, 11.0, Ink::Text, &text);
        x += 26.0 + text_width(&text, 11.0);
    }
    x - 16.0
}

fn caption(lens: &Lens) -> String {
    format!("A chain of {}.", lens.figures().replace(" = ", "\u{a0}=\u{a0}"))
}
