//! Labelled axes, series of marked points, and a key.

use super::axis::{Axis, Number};
use super::{Anchor, Ink, Pen, Picture, Point, text_width};
use crate::report::wording::small_scripts;

const WIDTH: f64 = 420.0;
const LEFT: f64 = 54.0;
const RIGHT: f64 = WIDTH - 20.0;
const TOP: f64 = 30.0;
const BOTTOM: f64 = 226.0;
const KEY_LINE: f64 = 17.0;

/// How a series looks. Its number picks a shape and a colour, so either tells it from the others.
#[derive(Clone, Copy)]
pub struct Look {
    pub number: usize,
    pub filled: bool,
    pub joined: bool,
}

impl Look {
    fn pen(self) -> Pen {
        let inks = [Ink::Blue, Ink::Orange, Ink::Green, Ink::Purple, Ink::Red];
        Pen::solid(inks[self.number % inks.len()], 1.3)
    }

    fn mark(self, picture: &mut Picture, (x, y): Point) {
        let pen = self.pen();
        let fill = Some(if self.filled { pen.ink } else { Ink::Paper });
        let corners: &[Point] = match self.number % 6 {
            0 => return picture.circle((x, y), 3.0, fill, Some(pen)),
            1 => &[(-2.8, -2.8), (2.8, -2.8), (2.8, 2.8), (-2.8, 2.8)],
            2 => &[(0.0, -3.8), (3.6, 2.6), (-3.6, 2.6)],
            3 => &[(0.0, -4.0), (4.0, 0.0), (0.0, 4.0), (-4.0, 0.0)],
            4 => &[(0.0, 3.8), (3.6, -2.6), (-3.6, -2.6)],
            _ => &[(-3.4, -3.4), (3.4, 3.4), (3.4, -3.4), (-3.4, 3.4)],
        };
        let corners: Vec<_> = corners.iter().map(|(dx, dy)| (x + dx, y + dy)).collect();
        picture.polygon(&corners, fill, Some(pen));
    }
}

pub struct Plot {
    pub picture: Picture,
    x: Axis,
    y: Axis,
    /// Where the next entry of the key goes.
    key: Point,
}

impl Plot {
    pub fn new(x: Axis, y: Axis) -> Self {
        let mut picture = Picture { width: WIDTH, ..Picture::default() };
        let grid = Pen::solid(Ink::Grid, 0.7);
        for (share, text) in x.ticks() {
            let at = LEFT + share * (RIGHT - LEFT);
            picture.line(&[(at, TOP), (at, BOTTOM + 4.0)], grid);
            picture.label((at, BOTTOM + 13.0), Anchor::Middle, 11.0, Ink::Faint, text);
        }
        for (share, text) in y.ticks() {
            let at = BOTTOM - share * (BOTTOM - TOP);
            picture.line(&[(LEFT - 4.0, at), (RIGHT, at)], grid);
            picture.label((LEFT - 7.0, at), Anchor::End, 11.0, Ink::Faint, text);
        }
        picture.line(&[(LEFT, TOP), (LEFT, BOTTOM), (RIGHT, BOTTOM)], Pen::solid(Ink::Faint, 1.0));
        picture.label(
            (RIGHT, BOTTOM + 30.0),
            Anchor::End,
            12.0,
            Ink::Text,
            format!("{} →", x.title),
        );
        picture.label((14.0, TOP - 17.0), Anchor::Start, 12.0, Ink::Text, format!("↑ {}", y.title));
        Self { picture, x, y, key: (14.0, BOTTOM + 50.0) }
    }

    /// Where a point falls; `None` outside the axes.
    pub fn at(&self, x: impl Into<Number>, y: impl Into<Number>) -> Option<Point> {
        Some(Self::spot(self.x.place(x.into())?, self.y.place(y.into())?))
    }

    /// The nearest place within the axes.
    pub fn nearest(&self, x: f64, y: f64) -> Point {
        let inside = |axis: &Axis, value: f64| axis.share(value.into()).clamp(0.0, 1.0);
        Self::spot(inside(&self.x, x), inside(&self.y, y))
    }

    fn spot(x: f64, y: f64) -> Point {
        (LEFT + x * (RIGHT - LEFT), BOTTOM - y * (BOTTOM - TOP))
    }

    pub fn series(&mut self, name: &str, look: Look, points: &[(Number, Number)]) {
        let mut points: Vec<_> = points.iter().filter_map(|&(x, y)| self.at(x, y)).collect();
        if points.is_empty() {
            return;
        }
        points.sort_by(|p, q| p.0.total_cmp(&q.0));
        let (pen, key) = (look.pen().dashed_if(!look.filled), self.entry(name));
        if look.joined {
            self.picture.line(&points, pen);
            self.picture.line(&[(key.0 - 10.0, key.1), (key.0 + 10.0, key.1)], pen);
        }
        points.into_iter().chain([key]).for_each(|point| look.mark(&mut self.picture, point));
    }

    /// Adds a name to the key, and gives the place for its sample.
    pub fn entry(&mut self, name: &str) -> Point {
        let name = small_scripts(name);
        let name = match name.char_indices().nth(58) {
            Some((end, _)) => format!("{}…", &name[..end]),
            None => name,
        };
        let width = 40.0 + 0.92 * text_width(&name, 11.0);
        if self.key.0 > 14.0 && self.key.0 + width > WIDTH {
            self.key = (14.0, self.key.1 + KEY_LINE);
        }
        let (x, y) = self.key;
        self.picture.label((x + 26.0, y), Anchor::Start, 11.0, Ink::Text, name);
        self.key.0 += width;
        (x + 10.0, y)
    }

    pub fn finish(self, caption: String) -> Picture {
        Picture { height: self.key.1 + 12.0, caption, ..self.picture }
    }
}
