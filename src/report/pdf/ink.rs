//! Lines and text on a page, in mm from its top left corner.

use crate::model::units::Point;
use std::sync::LazyLock;
use ttf_parser::Face;

pub const MM_PER_POINT: f64 = 25.4 / 72.0;

pub type Colour = [f32; 3];
pub const BLACK: Colour = [0.08, 0.09, 0.11];
pub const GREY: Colour = [0.38, 0.4, 0.44];
pub const RULE: Colour = [0.78, 0.8, 0.83];
pub const PALE: Colour = [0.94, 0.95, 0.965];
pub const CONCRETE: Colour = [0.87, 0.875, 0.88];
pub const WHITE: Colour = [1.0; 3];
pub const BLUE: Colour = [0.08, 0.25, 0.47];
pub const RED: Colour = [0.68, 0.09, 0.09];
pub const GREEN: Colour = [0.07, 0.42, 0.24];
pub const AMBER: Colour = [0.72, 0.42, 0.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    Regular,
    Bold,
    Italic,
}

impl Font {
    pub const ALL: [Self; 3] = [Self::Regular, Self::Bold, Self::Italic];

    pub fn file(self) -> &'static [u8] {
        [dejavu::sans_condensed::regular, dejavu::sans_condensed::bold, dejavu::sans_condensed::oblique][self as usize](
        )
    }

    /// In ems. `None` where the font lacks the character.
    pub fn advance(self, c: char) -> Option<f64> {
        static FACES: LazyLock<[Option<Face>; 3]> =
            LazyLock::new(|| Font::ALL.map(|font| Face::parse(font.file(), 0).ok()));
        fn look_up(font: Font, c: char) -> Option<f64> {
            let face = FACES[font as usize].as_ref()?;
            Some(f64::from(face.glyph_hor_advance(face.glyph_index(c)?)?) / f64::from(face.units_per_em()))
        }
        // Laying out a report asks for these over and over.
        static LATIN: LazyLock<[Vec<Option<f64>>; 3]> =
            LazyLock::new(|| Font::ALL.map(|font| ('\0'..='ÿ').map(|c| look_up(font, c)).collect()));
        LATIN[self as usize].get(c as usize).copied().unwrap_or_else(|| look_up(self, c))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub font: Font,
    /// In points.
    pub size: f64,
    pub colour: Colour,
}

impl Style {
    pub const BODY: Self = Self { font: Font::Regular, size: 8.5, colour: BLACK };
    pub const SMALL: Self = Self { font: Font::Regular, size: 7.0, colour: GREY };

    pub fn bold(self) -> Self {
        Self { font: Font::Bold, ..self }
    }

    pub fn sized(self, size: f64) -> Self {
        Self { size, ..self }
    }

    pub fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }

    pub fn em(&self) -> f64 {
        self.size * MM_PER_POINT
    }

    pub fn width(&self, text: &str) -> f64 {
        text.chars().map(|c| self.font.advance(c).unwrap_or(0.95)).sum::<f64>() * self.em()
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Pen {
    pub colour: Colour,
    pub width: f64,
    /// Lengths of dashes and gaps; empty for a solid line.
    pub dashes: &'static [f32],
}

impl Pen {
    pub const HAIR: Self = Self::solid(RULE, 0.15);
    pub const THIN: Self = Self::solid(GREY, 0.15);
    pub const LINE: Self = Self::solid(BLACK, 0.3);

    pub const fn solid(colour: Colour, width: f64) -> Self {
        Self { colour, width, dashes: &[] }
    }

    pub fn dashed(self, dashes: &'static [f32]) -> Self {
        Self { dashes, ..self }
    }
}

#[derive(Clone, Debug)]
pub enum Mark {
    /// Filled rings are closed; with no fill they are open lines.
    Path { rings: Vec<Vec<Point>>, fill: Option<Colour>, pen: Option<Pen> },
    /// `at` is the start of the baseline.
    Text { at: Point, text: String, style: Style },
    /// Two corners, and the page that it leads to, from 0.
    Link { corners: [Point; 2], page: usize },
}

#[derive(Clone, Debug, Default)]
pub struct Ink {
    pub marks: Vec<Mark>,
}

/// A drawing with its top left corner at the origin.
pub struct Figure {
    pub ink: Ink,
    pub height: f64,
}

pub fn at(x: f64, y: f64) -> Point {
    Point::new(x, y)
}

impl Ink {
    pub fn line(&mut self, points: impl IntoIterator<Item = Point>, pen: Pen) {
        self.marks.push(Mark::Path { rings: vec![points.into_iter().collect()], fill: None, pen: Some(pen) });
    }

    pub fn shape(&mut self, rings: Vec<Vec<Point>>, fill: Colour, pen: Option<Pen>) {
        self.marks.push(Mark::Path { rings, fill: Some(fill), pen });
    }

    pub fn rectangle(&mut self, a: Point, b: Point, fill: Colour, pen: Option<Pen>) {
        self.shape(vec![vec![a, at(b.x, a.y), b, at(a.x, b.y)]], fill, pen);
    }

    pub fn dot(&mut self, centre: Point, radius: f64, fill: Colour, pen: Option<Pen>) {
        let corners = if radius < 0.4 { 8 } else { 20 };
        let corner = |i: u32| {
            Point::from(<[f64; 2]>::from((f64::from(i) * std::f64::consts::TAU / f64::from(corners)).sin_cos()))
                * radius
                + centre
        };
        self.shape(vec![(0..corners).map(corner).collect()], fill, pen);
    }

    pub fn arrow(&mut self, from: Point, to: Point, pen: Pen) {
        let Some(along) = (to - from).try_normalize(1e-9) else { return };
        let base = to - along * 1.6;
        let across = at(-along.y, along.x) * 0.55;
        self.line([from, base], pen);
        self.shape(vec![vec![to, base + across, base - across]], pen.colour, None);
    }

    /// `align` is 0 for text that starts at `place`, 0.5 for centred text and 1 for text that ends there.
    pub fn text(&mut self, place: Point, text: &str, style: Style, align: f64) {
        self.marks.push(Mark::Text { at: place - at(style.width(text) * align, 0.0), text: text.into(), style });
    }

    pub fn place(&mut self, other: Self, offset: Point) {
        self.marks.extend(other.marks.into_iter().map(|mut mark| {
            match &mut mark {
                Mark::Path { rings, .. } => rings.iter_mut().flatten().for_each(|p| *p += offset),
                Mark::Text { at, .. } => *at += offset,
                Mark::Link { corners, .. } => corners.iter_mut().for_each(|p| *p += offset),
            }
            mark
        }));
    }
}

/// Text cut to a width, with an ellipsis.
pub fn shortened(text: &str, style: Style, width: f64) -> String {
    let mut used = style.em();
    let fits = |c: &char| {
        used += style.width(c.encode_utf8(&mut [0; 4]));
        used <= width
    };
    if style.width(text) <= width { text.into() } else { text.chars().take_while(fits).chain(['…']).collect() }
}
