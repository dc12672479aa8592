//! Arguments, progress and exit status.

mod arguments;
mod check;
mod commands;
mod console;
mod design;
mod files;
mod outcome;
mod output;
mod run;
mod templates;

pub use run::run;
