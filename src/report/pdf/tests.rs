//! What a checker does with a report: recompute it, and look for what is missing or misplaced.

use super::ink::Mark;
use super::pages::{LEFT, WIDTH};
use super::*;
use crate::derivation::formula::Formula;
use crate::input::keys::{self, Kind};
use crate::wording::Language;
use rayon::prelude::*;
use std::path::Path;

fn reported<T>(
    text: &str,
    path: &Path,
    language: Language,
    detail: Detail,
    look: impl Fn(&Checked, Document) -> T,
) -> Result<T, String> {
    let (case, source) = crate::input::parse(text.as_bytes(), path).map_err(|error| error.to_string())?;
    let code = crate::codes::of(&case);
    let checked = crate::check::check(&case, code.as_ref()).map_err(|fault| fault.message)?;
    let diagrams = Diagrams::new(&case, code.as_ref(), checked.analysis.as_ref(), Some(&checked))
        .map_err(|fault| fault.message)?;
    let language = if language == Language::English { case.language } else { language };
    Ok(look(
        &checked,
        check(Context { case: &case, source: &source, code: code.as_ref(), language }, &checked, &diagrams, detail),
    ))
}

/// Every example and test case that `check` accepts.
fn each_report(language: Language, look: impl Fn(&Checked, Document) + Sync) {
    let folders = [
        "cases",
        "tests/cases/first-run",
        "tests/cases/concrete",
        "tests/cases/prestress",
        "tests/cases/examples",
        "tests/cases/supports",
        "tests/every-key",
    ];
    let paths: Vec<_> = folders
        .iter()
        .flat_map(|folder| std::fs::read_dir(folder).unwrap())
        .map(|entry| entry.unwrap().path())
        .collect();
    let report = |path: &&std::path::PathBuf| {
        reported(&std::fs::read_to_string(path).unwrap(), path, language, Detail::Full, &look).is_ok()
    };
    assert!(paths.par_iter().filter(|path| path.extension().unwrap() == "yaml").filter(report).count() > 25);
}

/// A printed number in base SI, by a table of its own.
fn printed(number: &str) -> f64 {
    let (digits, unit) = number.split_once(' ').unwrap_or((number, ""));
    let size = match unit {
        "" | "m" | "m²" | "m⁴" | "m⁻¹" => 1.0,
        "%" => 1e-2,
        "mm" | "‰" => 1e-3,
        "mm²" | "mm²/m" => 1e-6,
        "kN" | "kN/m" | "kNm" | "kNm/m" | "kNm²" => 1e3,
        "MPa" => 1e6,
        _ => panic!("the unit of {number}"),
    };
    digits.replace('∞', "inf").parse::<f64>().unwrap() * size
}

/// The value, and the size of the terms that cancel in it.
fn calculate(formula: &Formula) -> (f64, f64) {
    match formula {
        Formula::Symbol(symbol) => panic!("{symbol} has no number"),
        Formula::Number(number) => (printed(number), printed(number).abs()),
        Formula::Brackets(inner) => calculate(inner),
        Formula::Operation(a, sign, b) => match (calculate(a), sign, calculate(b)) {
            (a, '+', b) => (a.0 + b.0, a.1 + b.1),
            (a, '-', b) => (a.0 - b.0, a.1 + b.1),
            (a, '*', b) => (a.0 * b.0, a.1 * b.1),
            (a, '/', b) => (a.0 / b.0, a.1 / b.0.abs()),
            (a, _, b) => (a.0.powf(b.0), a.1.powf(b.0)),
        },
        Formula::Function(name, arguments) => {
            let values = arguments.iter().map(calculate);
            match name.as_str() {
                "min" => values.min_by(|a, b| a.0.total_cmp(&b.0)),
                "max" => values.max_by(|a, b| a.0.total_cmp(&b.0)),
                "abs" => values.map(|(value, size)| (value.abs(), size)).next(),
                _ => values.map(|(value, size)| (value.sqrt(), size.sqrt())).next(),
            }
            .unwrap()
        }
    }
}

#[test]
fn every_printed_step_follows_from_its_printed_numbers() {
    each_report(Language::English, |checked, _| {
        for (_, check) in checked.governing() {
            let last = check.steps.last().unwrap();
            assert!((last.value.min(999.0) - check.rating.utilisation).abs() < 1e-9, "{} ends with {last:?}", check.id);
            for (index, step) in
                check.steps.iter().enumerate().filter(|(_, step)| !step.formula.is_empty() && step.value.abs() < 1e13)
            {
                let (value, size) = calculate(
                    &steps::formulas(&check.steps[..=index]).unwrap_or_else(|| panic!("{}: {step:?}", check.id)).1,
                );
                let (shown, rounding) =
                    (printed(&steps::result(step)), if step.symbol == "η" { 1e-3 } else { 1e-8 * step.unit.parts().1 });
                assert!(
                    shown.is_infinite() || (value - shown).abs() <= 3e-4 * size + rounding,
                    "{}: {step:?} gives {value}",
                    check.id
                );
            }
        }
    });
}

fn texts(document: &Document) -> impl Iterator<Item = (f64, f64, &str, f64)> {
    document.pages.iter().flat_map(|page| &page.marks).filter_map(|mark| match mark {
        Mark::Text { at, text, style } => Some((at.x, at.y, text.as_str(), style.width(text))),
        _ => None,
    })
}

fn assert_sound(document: &Document) {
    for (x, y, text, width) in texts(document) {
        assert!(x > LEFT - 1.0 && x + width < LEFT + WIDTH + 1.0 && (10.0..288.0).contains(&y), "`{text}` at {x}, {y}");
        let families =
            ["sym.", "col.", "head.", "check.", "value.", "what.", "why.", "warn.", "note.", "figure.", "state."];
        assert!(
            !families.iter().any(|family| text.starts_with(family) && text.len() > family.len()),
            "no wording for `{text}`"
        );
    }
}

#[test]
fn german_reports_stay_on_the_page_and_lack_no_word() {
    each_report(Language::German, |_, document| {
        assert_sound(&document);
        assert_eq!(document.write().1, None);
    });
}

#[test]
fn a_designs_report_stays_on_the_page_in_both_languages() {
    let path = Path::new("cases/double-t.yaml");
    let (case, source) = crate::input::parse(&std::fs::read(path).unwrap(), path).unwrap();
    let task = crate::design::Task { as_written: &|case| Ok(case.clone()), progress: &|_| {} };
    let designed = crate::design::design(&case, task).unwrap();
    let code = crate::codes::of(&case);
    for language in [Language::English, Language::German] {
        let document = design(Context { case: &case, source: &source, code: code.as_ref(), language }, &designed);
        assert!(texts(&document).any(|(.., text, _)| text.contains("mm²/m")));
        assert_sound(&document);
    }
}

#[test]
fn long_names_five_cells_and_twelve_spans_fit() {
    let name = "Überführung Ωμέγα Путепровод ".repeat(5);
    let supports: String =
        (0..=12).map(|i| format!("    {name}{i}: {{at: {} m, bearings: [-6 m, 6 m]}}\n", 30 * i)).collect();
    let text = format!(
        "bredt: 1\nproject: {{title: {name}, engineer: {name}}}\ncode: EN 1992-2\nmaterials: {{concrete: C40/50, reinforcement: B500B}}\nsections:\n  {name}:\n    \
         box: {{depth: 2 m, soffit: 15 m, width: 20 m, cells: 5, top: 0.3 m, bottom: 0.3 m, web: 0.4 m}}\n    reinforcement: {{cover: 40 mm, walls: {{all: {{stirrups: Ø16@150, longitudinal: Ø20@150}}}}}}\n\
         girder:\n  axis: [{{length: 360 m, radius: 400 m, turn: left}}]\n  section: {name}\n  supports:\n{supports}loads:\n  {name}: {{kind: permanent, self_weight: true}}\n"
    );
    reported(&text, Path::new("case.yaml"), Language::English, Detail::Normal, |_, document| assert_sound(&document))
        .unwrap();
}

/// Each line of the cases in `tests/every-key` that has comments `# KEY: OLD -> NEW` is changed so, one at a time.
#[test]
fn every_key_changes_the_result_or_the_report() {
    let mut covered = Vec::new();
    for path in std::fs::read_dir("tests/every-key")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().unwrap() == "yaml")
    {
        let text = std::fs::read_to_string(&path).unwrap();
        let content = |text: &str| {
            let words = |_: &Checked, document: Document| {
                texts(&document)
                    .map(|mark| mark.2)
                    .filter(|text| !text.contains("SHA-256") && text.len() != 64)
                    .collect::<String>()
            };
            let report = reported(text, &path, Language::English, Detail::Short, words)
                .unwrap_or_else(|error| panic!("{error}"));
            let case = crate::Case::parse(text, &path).unwrap();
            if text.contains("strand_area") {
                return case.design(&path).unwrap().summary();
            }
            report
                + &if text.contains("steel: {") {
                    case.sections_with_plastic_torsion().unwrap().summary()
                } else {
                    String::new()
                }
        };
        let lines: Vec<&str> = text.lines().collect();
        let changes: Vec<(usize, &str)> =
            (0..lines.len()).flat_map(|i| lines[i].split(" # ").skip(1).map(move |change| (i, change))).collect();
        let unchanged = content(&text);
        changes.par_iter().for_each(|&(line, change)| {
            let ((old, new), mut changed) = (change.split_once(" -> ").unwrap(), lines.clone());
            let new = format!("{}: {new}", old.split(':').next().unwrap());
            let edited = lines[line].replacen(old, &new, 1);
            changed[line] = &edited;
            assert!(content(&changed.join("\n")) != unchanged, "{change} changes nothing");
        });
        covered.extend(changes.iter().map(|(_, change)| change.split(':').next().unwrap().to_owned()));
    }
    let is_leaf = |key: &keys::Key| {
        !matches!(key.kind, Kind::Map | Kind::List | Kind::Same(_)) && !["*", "[]", "bredt"].contains(&key.name)
    };
    let missing: Vec<_> = keys::all()
        .into_iter()
        .filter(|key| is_leaf(key) && !covered.iter().any(|name| name == key.name))
        .map(|key| key.path)
        .collect();
    assert_eq!(missing, Vec::<&str>::new());
}
