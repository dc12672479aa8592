//! The command line.

use bredt::Language;
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  bredt new bridge.yaml                          Write a case to start from
  bredt check bridge.yaml --report bridge.pdf    Check it and write the report
  bredt design bridge.yaml -o designed.yaml      Choose its reinforcement
  bredt section --profile \"HEA 300\" --plastic    Analyse a rolled section

Exit status: 0 done, and every check passes; 1 a check fails or a force reaches none; 2 cannot compute.";

/// A design checker for reinforced-concrete and box girders.
#[derive(Parser)]
#[command(name = "bredt", version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Analyse and check cases, and print the verdict
    #[command(
        after_help = "Examples:\n  bredt check bridge.yaml --report bridge.pdf --language de\n  bredt check ramps/*.yaml --report reports"
    )]
    Check {
        /// The case files
        #[arg(required = true, value_name = "CASE")]
        cases: Vec<PathBuf>,
        #[command(flatten)]
        output: Output,
        #[command(flatten)]
        report: Report,
    },
    /// Section values, stiffnesses, and stresses under `forces`
    #[command(
        after_help = "Examples:\n  bredt section bridge.yaml\n  bredt section deck.dxf --layer CONCRETE --report deck.pdf\n  bredt section --profile \"HEM 300\" --plastic"
    )]
    Section {
        #[command(flatten)]
        section: SectionSource,
        #[command(flatten)]
        output: Output,
        #[command(flatten)]
        report: Report,
    },
    /// Girder forces, deformations, reactions and envelopes
    #[command(
        alias = "analyze",
        after_help = "Examples:\n  bredt analyse bridge.yaml --report forces.pdf\n  bredt analyse bridge.yaml --csv forces.csv --bearings bearings.csv"
    )]
    Analyse {
        /// The case file
        case: PathBuf,
        /// Write the forces as a table for a spreadsheet; without FILE, to standard output
        #[arg(long, value_name = "FILE")]
        csv: Option<Option<PathBuf>>,
        /// Write the schedule of bearings and joints as a table for a spreadsheet
        #[arg(long, value_name = "FILE.csv")]
        bearings: Option<PathBuf>,
        #[command(flatten)]
        output: Output,
        #[command(flatten)]
        report: Report,
    },
    /// Choose the reinforcement, and write a case that passes
    #[command(
        after_help = "Examples:\n  bredt design bridge.yaml -o designed.yaml\n  bredt design bridge.yaml --schedule bars.csv --report steel.pdf"
    )]
    Design {
        /// The case file
        case: PathBuf,
        #[command(flatten)]
        files: DesignFiles,
        #[command(flatten)]
        output: Output,
    },
    /// Write a commented case to start from; never overwrites
    #[command(after_help = "Examples:\n  bredt new bridge.yaml\n  bredt new pier.yaml --template forces")]
    New {
        /// The file to write
        file: PathBuf,
        /// The kind of case
        #[arg(long, short, value_enum, default_value_t = Template::Bridge)]
        template: Template,
    },
    /// Print the JSON Schema of a case file, for editors
    Schema,
    /// Print the completions for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct SectionSource {
    /// A case file, or a DXF drawing
    #[arg(required_unless_present = "profile", conflicts_with = "profile")]
    pub case: Option<PathBuf>,
    /// A rolled section or crane rail in S235, in place of a case
    #[arg(long, value_name = "NAME")]
    pub profile: Option<String>,
    /// Add the elastoplastic torsion of steel sections
    #[arg(long)]
    pub plastic: bool,
    /// The layer to read from a drawing, or several with commas between them
    #[arg(long, conflicts_with = "profile")]
    pub layer: Option<String>,
    /// The unit of a drawing that states none, such as mm
    #[arg(long, conflicts_with = "profile")]
    pub unit: Option<String>,
}

#[derive(Args)]
pub struct DesignFiles {
    /// Where to write the new case; without it, the design is only printed
    #[arg(short = 'o', long = "output", value_name = "NEW.yaml")]
    pub new: Option<PathBuf>,
    /// Write the bar schedule as a table for a spreadsheet
    #[arg(long, value_name = "FILE.csv")]
    pub schedule: Option<PathBuf>,
    /// Write the diagrams of needed against provided steel, with the zones and the schedule
    #[arg(long, value_name = "FILE.pdf")]
    pub report: Option<PathBuf>,
}

#[derive(Args)]
pub struct Output {
    /// Print one JSON document in place of the summary
    #[arg(long)]
    pub json: bool,
    /// The language of the summary and the report: en or de [default: the case's]
    #[arg(long, value_name = "CODE", value_parser = language)]
    pub language: Option<Language>,
    /// Replace an existing file that is not a report of bredt's
    #[arg(long)]
    pub force: bool,
}

#[derive(Args)]
pub struct Report {
    /// Write the PDF report; for several cases, into this folder
    #[arg(long = "report", value_name = "FILE.pdf")]
    pub path: Option<PathBuf>,
    /// How much the report holds
    #[arg(long, value_enum, default_value_t = Detail::Normal)]
    pub detail: Detail,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Detail {
    /// The summary, the input, and the derivation of each main check at its worst
    Short,
    /// Also diagrams, and each wall's governing checks
    Normal,
    /// Also every derivation, and tables of all results
    Full,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Template {
    /// One section with forces typed in
    Section,
    /// A section with forces from a table, which is written beside the case
    Forces,
    /// A continuous girder under traffic
    Bridge,
}

/// Where `--csv` sends the table.
#[derive(PartialEq, Eq)]
pub enum Csv {
    Unwanted,
    Printed,
    File(PathBuf),
}

impl From<Option<Option<PathBuf>>> for Csv {
    fn from(option: Option<Option<PathBuf>>) -> Self {
        match option {
            None => Self::Unwanted,
            Some(None) => Self::Printed,
            Some(Some(path)) => Self::File(path),
        }
    }
}

fn language(code: &str) -> Result<Language, String> {
    Language::from_code(code).ok_or_else(|| "choose en or de".into())
}
