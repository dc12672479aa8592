//! Pages as the bytes of a PDF. The same pages always give the same bytes.

use super::ink::{Colour, Font, Ink, MM_PER_POINT, Mark};
use super::pages::{Heading, PAPER_HEIGHT, PAPER_WIDTH};
use crate::model::units::Point;
use flate2::{Compression, bufread::ZlibEncoder};
use printpdf::*;
use rayon::prelude::*;
use sha2::{Digest, Sha256};
use std::collections::BTreeSet;
use std::io::Read;
use subsetter::GlyphRemapper;
use ttf_parser::Face;

pub const PROGRAM: &str = concat!("bredt ", env!("CARGO_PKG_VERSION"));

const ID_LENGTH: usize = 32;

fn point(p: Point) -> printpdf::Point {
    let round = |mm: f64| Pt(((mm / MM_PER_POINT * 50.0).round() / 50.0) as f32);
    printpdf::Point { x: round(p.x), y: round(PAPER_HEIGHT - p.y) }
}

fn colour([r, g, b]: Colour) -> Color {
    Color::Rgb(Rgb::new(r, g, b, None))
}

fn font_id(font: Font) -> FontId {
    FontId(format!("DejaVu{font:?}"))
}

fn operations(page: &Ink, missing: &mut BTreeSet<char>) -> Vec<Op> {
    let mut ops = vec![Op::SetLineJoinStyle { join: LineJoinStyle::Round }];
    let mut filling = None;
    let mut stroking = None;
    for mark in &page.marks {
        let wanted = match mark {
            Mark::Path { fill, .. } => *fill,
            Mark::Text { style, .. } => Some(style.colour),
            Mark::Link { .. } => None,
        };
        ops.extend(
            wanted
                .filter(|&wanted| filling.replace(wanted) != Some(wanted))
                .map(|wanted| Op::SetFillColor { col: colour(wanted) }),
        );
        match mark {
            Mark::Path { rings, .. }
                if rings.iter().any(|ring| ring.len() < 2 || ring.iter().any(|p| !(p.x + p.y).is_finite())) => {}
            Mark::Path { rings, fill, pen } => {
                if let Some(pen) = pen.filter(|pen| {
                    stroking.replace((pen.colour, pen.width, pen.dashes)) != Some((pen.colour, pen.width, pen.dashes))
                }) {
                    let dash = LineDashPattern {
                        offset: 0.0,
                        pattern: pen.dashes.iter().map(|mm| mm / MM_PER_POINT as f32).collect(),
                    };
                    ops.extend([
                        Op::SetOutlineColor { col: colour(pen.colour) },
                        Op::SetOutlineThickness { pt: Pt((pen.width / MM_PER_POINT) as f32) },
                        Op::SetLineDashPattern { dash },
                    ]);
                }
                let lines = rings
                    .iter()
                    .map(|ring| ring.iter().map(|&p| LinePoint { p: point(p), bezier: false }).collect::<Vec<_>>());
                if fill.is_none() {
                    ops.extend(lines.map(|points| Op::DrawLine { line: Line { points, is_closed: false } }));
                    continue;
                }
                let rings = lines.map(|points| PolygonRing { points }).collect();
                let mode = if pen.is_some() { PaintMode::FillStroke } else { PaintMode::Fill };
                ops.push(Op::DrawPolygon { polygon: Polygon { rings, mode, winding_order: WindingOrder::EvenOdd } });
            }
            Mark::Text { text, .. } if text.is_empty() => {}
            Mark::Text { at, text, style } => {
                let mut shown = |c: char| match c {
                    _ if c.is_control() || c.is_whitespace() && c != '\u{2009}' => ' ',
                    _ if style.font.advance(c).is_some() => c,
                    _ => {
                        missing.insert(c);
                        char::REPLACEMENT_CHARACTER
                    }
                };
                ops.extend([
                    Op::StartTextSection,
                    Op::SetFont { font: PdfFontHandle::External(font_id(style.font)), size: Pt(style.size as f32) },
                    Op::SetTextCursor { pos: point(*at) },
                    Op::ShowText { items: vec![TextItem::Text(text.chars().map(&mut shown).collect())] },
                    Op::EndTextSection,
                ]);
            }
            Mark::Link { corners, page } => {
                let [a, b] = corners.map(point);
                let rect =
                    Rect { x: a.x, y: b.y, width: b.x - a.x, height: a.y - b.y, mode: None, winding_order: None };
                let target = Actions::Goto(Destination::Xyz { page: page + 1, left: None, top: None, zoom: None });
                ops.push(Op::LinkAnnotation {
                    link: LinkAnnotation::new(rect, target, Some(BorderArray::Solid([0.0; 3])), None, None),
                });
            }
        }
    }
    ops
}

/// The characters that the pages show in a font.
fn characters(pages: &[PdfPage], font: Font) -> BTreeSet<char> {
    let wanted = PdfFontHandle::External(font_id(font));
    let mut is_in_use = false;
    let mut characters = BTreeSet::new();
    for op in pages.iter().flat_map(|page| &page.ops) {
        match op {
            Op::SetFont { font, .. } => is_in_use = *font == wanted,
            Op::ShowText { items } if is_in_use => {
                for item in items {
                    if let TextItem::Text(text) = item {
                        characters.extend(text.chars());
                    }
                }
            }
            _ => {}
        }
    }
    characters
}

/// A font cut down to these characters. The PDF library can do that only with its whole layout engine.
fn subset(font: Font, characters: &BTreeSet<char>) -> Option<ParsedFont> {
    let face = Face::parse(font.file(), 0).ok()?;
    let mut kept = GlyphRemapper::new();
    let glyphs = characters.iter().filter_map(|&c| Some((u32::from(c), kept.remap(face.glyph_index(c)?.0)))).collect();
    let file = subsetter::subset(font.file(), 0, &kept).ok()?;
    let mut parsed = ParsedFont::from_bytes(&file, 0, &mut Vec::new())?;
    // A subset has no tables of characters or of weight.
    parsed.codepoint_to_glyph = glyphs;
    parsed.pdf_font_metrics.us_weight_class = face.weight().to_number();
    // Six capitals mark a subset. They differ between subsets, so that merged reports keep their fonts apart.
    let tag: String = Sha256::digest(&file).iter().take(6).map(|byte| char::from(b'A' + byte % 26)).collect();
    parsed.font_name = Some(format!("{tag}+DejaVuSansCondensed-{font:?}"));
    Some(parsed)
}

/// Where the trailer's two identifiers stand.
fn identifiers(bytes: &[u8]) -> Option<[usize; 2]> {
    let start = bytes.windows(3).rposition(|window| window == b"/ID")?;
    let mut opens =
        (start..bytes.len()).filter(|&at| bytes[at] == b'(' && bytes.get(at + ID_LENGTH + 1) == Some(&b')'));
    Some([opens.next()? + 1, opens.next()? + 1])
}

/// Replaces the identifiers, which the PDF library draws from a global counter, by a digest of the file.
fn seal(bytes: &mut [u8]) -> Option<()> {
    let places = identifiers(bytes)?;
    places.iter().for_each(|&at| bytes[at..at + ID_LENGTH].fill(b'0'));
    let digest: String = Sha256::digest(&*bytes).iter().take(ID_LENGTH / 2).map(|byte| format!("{byte:02x}")).collect();
    places.iter().for_each(|&at| bytes[at..at + ID_LENGTH].copy_from_slice(digest.as_bytes()));
    Some(())
}

/// Whether these are the bytes of a report exactly as it was written.
pub fn is_sealed(bytes: &[u8]) -> bool {
    let mut copy = bytes.to_vec();
    seal(&mut copy).is_some() && copy == bytes
}

fn add_bookmarks(document: &mut PdfDocument, headings: &[Heading]) {
    for (index, heading) in headings.iter().enumerate() {
        // The library sorts a page's bookmarks by name, so the numbers are padded to sort as numbers do.
        let number: Vec<String> = heading.number.split('.').map(|part| format!("{part:>2}")).collect();
        let bookmark =
            PageAnnotation { name: format!("{}  {}", number.join("."), heading.title), page: heading.page + 1 };
        document.bookmarks.map.insert(PageAnnotId(format!("{index:06}")), bookmark);
    }
}

/// The file, and the characters that the fonts lack.
pub fn write(pages: &[Ink], headings: &[Heading], title: &str) -> (Vec<u8>, BTreeSet<char>) {
    let mut document = PdfDocument::new(title);
    let mut missing = BTreeSet::new();
    document.metadata.info.creator = "bredt".into();
    document.metadata.info.producer = PROGRAM.into();
    document.pages = pages
        .iter()
        .map(|page| PdfPage::new(Mm(PAPER_WIDTH as f32), Mm(PAPER_HEIGHT as f32), operations(page, &mut missing)))
        .collect();
    let fonts: Vec<_> = Font::ALL
        .par_iter()
        .filter_map(|&font| Some((font_id(font), PdfFont::new(subset(font, &characters(&document.pages, font))?))))
        .collect();
    document.resources.fonts.map.extend(fonts);
    add_bookmarks(&mut document, headings);
    let mut lower = document.to_lopdf_document(&PdfSaveOptions::default(), &mut Vec::new());
    // A report bears a date only where its case gives one.
    if let Ok(info) =
        lower.trailer.get(b"Info").and_then(|info| info.as_reference()).and_then(|id| lower.get_dictionary_mut(id))
    {
        [&b"CreationDate"[..], b"ModDate"].iter().for_each(|key| drop(info.remove(key)));
    }
    lower
        .objects
        .par_iter_mut()
        .filter_map(|(_, object)| object.as_stream_mut().ok())
        .filter(|stream| !stream.dict.has(b"Filter"))
        .for_each(|stream| {
            // The library's own level is far slower, and saves little more.
            let mut packed = Vec::new();
            if ZlibEncoder::new(&stream.content[..], Compression::new(4)).read_to_end(&mut packed).is_ok() {
                stream.dict.set("Filter", "FlateDecode");
                stream.set_content(packed);
            }
        });
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    let _ = lower.save_to(&mut bytes);
    seal(&mut bytes);
    (bytes, missing)
}
