//! Points, rectangles and curves, in pixels. y grows downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub x: f32,
    pub y: f32,
}

pub(crate) fn point(x: f32, y: f32) -> Point {
    Point { x, y }
}

impl Point {
    pub(crate) fn length(self) -> f32 {
        (self.x * self.x + self.y * self.y).sqrt()
    }

    pub(crate) fn unit(self) -> Self {
        self * (1.0 / self.length().max(0.001))
    }

    /// This vector, turned by a right angle.
    pub(crate) fn turned(self) -> Self {
        point(self.y, -self.x)
    }
}

impl Add for Point {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f32> for Point {
    type Output = Self;
    fn mul(self, factor: f32) -> Self {
        point(self.x * factor, self.y * factor)
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Rect {
    pub min: Point,
    pub max: Point,
}

/// A rectangle of no size.
pub(super) fn spot(at: Point) -> Rect {
    Rect { min: at, max: at }
}

impl Rect {
    pub(crate) fn around(centre: Point, width: f32, height: f32) -> Self {
        let half = point(width, height) * 0.5;
        Self { min: centre - half, max: centre + half }
    }

    pub(crate) fn size(self) -> Point {
        self.max - self.min
    }

    pub(crate) fn moved(self, by: Point) -> Self {
        Self { min: self.min + by, max: self.max + by }
    }

    pub(crate) fn grown(self, by: f32) -> Self {
        Self { min: self.min - point(by, by), max: self.max + point(by, by) }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self {
            min: point(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: point(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    pub(crate) fn meets(self, other: Self) -> bool {
        let (a, b) = (self, other);
        a.min.x < b.max.x && b.min.x < a.max.x && a.min.y < b.max.y && b.min.y < a.max.y
    }

    /// Where the ray from `inside` to `towards` crosses the border.
    pub(crate) fn exit(self, inside: Point, towards: Point) -> Point {
        let step = (towards - inside).unit();
        let reach =
            |step: f32, low: f32, high: f32| (if step < 0.0 { low } else { high } / step).abs();
        let (low, high) = (self.min - inside, self.max - inside);
        inside + step * reach(step.x, low.x, high.x).min(reach(step.y, low.y, high.y)).min(1e4)
    }
}

/// Cubic Bézier pieces, each of which starts where the last one ends.
#[derive(Clone, Debug)]
pub(crate) struct Curve {
    pub start: Point,
    /// Two control points and the end. A straight piece has its own ends as control points.
    pub pieces: Vec<[Point; 3]>,
}

impl Curve {
    pub(crate) fn new(start: Point) -> Self {
        Self { start, pieces: Vec::new() }
    }

    pub(crate) fn end(&self) -> Point {
        self.pieces.last().map_or(self.start, |piece| piece[2])
    }

    pub(crate) fn line_to(&mut self, to: Point) {
        if (to - self.end()).length() > 0.1 {
            self.pieces.push([self.end(), to, to]);
        }
    }

    /// Points along the curve, a few pixels apart unless it is very long.
    pub(crate) fn samples(&self) -> impl Iterator<Item = Point> {
        let starts = [self.start].into_iter().chain(self.pieces.iter().map(|piece| piece[2]));
        starts.zip(&self.pieces).flat_map(|(a, &[b, c, d])| {
            let length = (b - a).length() + (c - b).length() + (d - c).length();
            let count = (length / 3.0).clamp(2.0, 2000.0) as usize;
            (0..=count).map(move |i| {
                let t = i as f32 / count as f32;
                let s = 1.0 - t;
                a * (s * s * s) + b * (3.0 * s * s * t) + c * (3.0 * s * t * t) + d * (t * t * t)
            })
        })
    }
}

/// Where an edge runs.
#[derive(Clone)]
pub(crate) struct Route {
    pub curve: Curve,
    /// Whether it needs an arrowhead, since it does not simply run downwards.
    pub is_arc: bool,
    /// The place of its text.
    pub text: Option<Rect>,
}

impl Route {
    pub(crate) fn new(curve: Curve) -> Self {
        Self { curve, is_arc: false, text: None }
    }
}
