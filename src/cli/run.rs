//! From the command line to the exit status.

use super::arguments::{Cli, Command};
use super::console::complain;
use super::outcome::{Failure, Status, contained};
use super::{check, commands, design, templates};
use clap::Parser;
use std::process::ExitCode;

pub fn run() -> ExitCode {
    let command = Cli::parse().command;
    // The reader of workbooks may panic on damaged files, which is caught and told as an error.
    std::panic::set_hook(Box::new(|_| {}));
    let status = contained(|| dispatch(command)).inspect_err(complain).unwrap_or(Status::CannotCompute);
    ExitCode::from(status as u8)
}

fn dispatch(command: Command) -> Result<Status, Failure> {
    match command {
        Command::Check { cases, output, report } => check::run(&cases, &output, &report),
        Command::Section { section, output, report } => commands::section(&section, &output, &report),
        Command::Analyse { case, csv, bearings, output, report } => {
            commands::analyse(&case, csv.into(), bearings.as_deref(), &output, &report)
        }
        Command::Design { case, files, output } => design::run(&case, &files, &output),
        Command::New { file, template } => templates::write(&file, template),
        Command::Schema => commands::schema(),
        Command::Completions { shell } => commands::completions(shell),
    }
}
