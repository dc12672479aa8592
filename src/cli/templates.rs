//! `bredt new`: a case to start from.

use super::arguments::Template;
use super::console::{BOLD, tell};
use super::files::{self, Replace};
use super::outcome::{Failure, Status};
use std::path::Path;

pub fn write(file: &Path, template: Template) -> Result<Status, Failure> {
    let table = file.with_extension("csv");
    let table_name = serde_json::Value::from(table.file_name().unwrap_or_default().to_string_lossy()).to_string();
    let contents = match template {
        Template::Section => vec![(file, include_str!("templates/section.yaml").to_owned())],
        Template::Bridge => vec![(file, include_str!("templates/bridge.yaml").to_owned())],
        Template::Forces => vec![
            (file, include_str!("templates/forces.yaml").replace("forces.csv", &table_name)),
            (&table, include_str!("templates/forces.csv").to_owned()),
        ],
    };
    // Neither file is written unless both can be.
    for (path, _) in &contents {
        files::guard(path, Replace::Nothing, &[])?;
    }
    for (path, text) in &contents {
        files::write(path, text.as_bytes(), Replace::Nothing)?;
    }
    let report = file.with_extension("pdf");
    tell(BOLD, "written:", &format!("{0}. Next: bredt check {0} --report {1}", file.display(), report.display()));
    Ok(Status::Passed)
}
