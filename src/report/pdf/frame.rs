//! What surrounds the content: the cover with its contents, and each page's header.

use super::file::PROGRAM;
use super::ink::*;
use super::pages::{BOTTOM, Heading, LEFT, WIDTH};
use super::typeset::wrap;
use crate::check::Verdict;
use crate::report::Context;
use crate::wording::text;

pub fn header(context: &Context, page: usize, pages: usize) -> Ink {
    let project = &context.case.project;
    let mut ink = Ink::default();
    let strong = Style::BODY.bold().coloured(BLUE);
    ink.text(at(LEFT, 15.0), &shortened(&context.title(), strong, WIDTH - 35.0), strong, 0.0);
    ink.text(at(LEFT + WIDTH, 15.0), &context.say(&text!("page", page + 1, pages)), Style::BODY, 1.0);
    ink.line([at(LEFT, 17.0), at(LEFT + WIDTH, 17.0)], Pen::solid(BLUE, 0.35));
    let none = String::new();
    let fields = [
        ("number", &project.number, 27.0),
        ("engineer", &project.engineer, 40.0),
        ("checker", &project.checker, 40.0),
        ("date", &project.date, 26.0),
        ("revision", &project.revision, 18.0),
        ("initials", &none, 22.0),
    ];
    let mut x = LEFT;
    for (key, value, width) in fields {
        let style = Style::BODY.sized(7.5);
        ink.text(at(x + 1.2, 19.7), &context.term("project", key), Style::SMALL.sized(5.8), 0.0);
        ink.text(at(x + 1.2, 23.4), &shortened(value, style, width - 2.4), style, 0.0);
        ink.line([at(x, 17.0), at(x, 25.0)], Pen::HAIR);
        x += width;
    }
    ink.line([at(LEFT, 25.0), at(x, 25.0), at(x, 17.0)], Pen::HAIR);
    let foot = format!(
        "{PROGRAM}  ·  {}  ·  SHA-256 {}…",
        shortened(&context.source.file_name(), Style::SMALL, 90.0),
        &context.source.sha256[..16]
    );
    ink.text(at(LEFT, 287.0), &foot, Style::SMALL.sized(6.2), 0.0);
    ink
}

/// A pass is a light box and anything else a dark one, so that they differ in black and white too.
pub fn verdict(context: &Context, verdict: Verdict, sentence: &str) -> Figure {
    let (colour, sign) = match verdict {
        Verdict::Pass => (GREEN, "✓"),
        Verdict::Fail => (RED, "✗"),
        Verdict::Incomplete => (AMBER, "!"),
    };
    let (fill, text) = if verdict == Verdict::Pass { (WHITE, colour) } else { (colour, WHITE) };
    let word = format!("{sign} {}", context.term("verdict", verdict.name()));
    let strong = Style::BODY.bold().sized(15.0).coloured(text);
    let split = strong.width(&word) + 10.0;
    let style = Style::BODY.sized(9.5);
    let lines = wrap(sentence, style, WIDTH - split - 8.0);
    let height = (4.4 * lines.len().min(6) as f64 + 5.0).max(14.0);
    let mut ink = Ink::default();
    ink.rectangle(at(0.0, 0.0), at(WIDTH, height), WHITE, Some(Pen::solid(colour, 0.5)));
    ink.rectangle(at(0.0, 0.0), at(split, height), fill, Some(Pen::solid(colour, 0.5)));
    ink.text(at(5.0, height / 2.0 + 1.9), &word, strong, 0.0);
    let first = (height - 4.4 * lines.len().min(6) as f64) / 2.0 + 3.3;
    lines
        .iter()
        .take(6)
        .enumerate()
        .for_each(|(index, line)| ink.text(at(split + 4.0, first + 4.4 * index as f64), line, style, 0.0));
    Figure { ink, height: height + 3.0 }
}

fn draw_contents(ink: &mut Ink, context: &Context, chapters: &[&Heading], top: f64) {
    ink.text(at(LEFT, top - 2.0), &context.word("head.contents"), Style::BODY.bold().sized(11.0).coloured(BLUE), 0.0);
    ink.line([at(LEFT, top), at(LEFT + WIDTH, top)], Pen::solid(BLUE, 0.35));
    for (index, heading) in chapters.iter().enumerate() {
        let y = top + 5.4 * (index + 1) as f64;
        let style = Style::BODY.sized(9.5);
        ink.text(at(LEFT, y - 1.5), &heading.number, style, 0.0);
        ink.text(at(LEFT + 9.0, y - 1.5), &shortened(&heading.title, style, WIDTH - 25.0), style, 0.0);
        ink.text(at(LEFT + WIDTH, y - 1.5), &(heading.page + 1).to_string(), style, 1.0);
        ink.line([at(LEFT, y), at(LEFT + WIDTH, y)], Pen::HAIR);
        ink.marks.push(Mark::Link { corners: [at(LEFT, y - 5.4), at(LEFT + WIDTH, y)], page: heading.page });
    }
}

/// `blocks` stand under the title as far as there is room: the verdict, then a drawing.
pub fn cover(context: &Context, kind: &str, blocks: Vec<Figure>, headings: &[Heading]) -> Ink {
    let mut ink = Ink::default();
    let mut y = 45.0;
    ink.text(at(LEFT, y), &context.word(kind), Style::BODY.sized(12.0).coloured(GREY), 0.0);
    let name = context.title();
    let big = Style::BODY.bold().sized(if name.chars().count() > 70 { 15.0 } else { 24.0 }).coloured(BLUE);
    for line in wrap(&name, big, WIDTH).iter().take(4) {
        y += 1.25 * big.em();
        ink.text(at(LEFT, y), line, big, 0.0);
    }
    y += 3.0;
    let standard = context.case.standard.map(|_| (context.word("col.code"), context.code.name().to_owned()));
    let facts = [
        (context.word("col.program"), PROGRAM.to_owned()),
        (context.word("col.input"), context.source.file_name()),
        ("SHA-256".into(), context.source.sha256.clone()),
    ];
    for (label, value) in standard.into_iter().chain(facts) {
        y += 4.6;
        ink.text(at(LEFT, y), &label, Style::BODY.coloured(GREY), 0.0);
        ink.text(at(LEFT + 26.0, y), &shortened(&value, Style::BODY, WIDTH - 26.0), Style::BODY, 0.0);
    }
    y += 7.0;

    let chapters: Vec<&Heading> = headings.iter().filter(|heading| heading.is_chapter).take(16).collect();
    let contents = BOTTOM - 5.4 * chapters.len() as f64 - 4.0;
    for block in blocks {
        if y + block.height < contents - 8.0 {
            ink.place(block.ink, at(LEFT, y));
            y += block.height + 3.0;
        }
    }
    draw_contents(&mut ink, context, &chapters, contents);
    ink
}
