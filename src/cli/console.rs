//! Results to standard output, and messages to standard error.

use super::outcome::Failure;
use anstream::AutoStream;
use std::io::{self, Write};

pub const BOLD: &str = "1";
pub const RED: &str = "1;31";
const YELLOW: &str = "1;33";

/// A message that cannot be delivered is no reason to stop.
pub fn tell(style: &str, label: &str, message: &str) {
    let message: String = message.chars().filter(|&c| c == '\n' || !c.is_control()).collect();
    let _ = writeln!(anstream::stderr(), "\x1b[{style}m{label}\x1b[0m {message}");
}

pub fn warn(warnings: &[String]) {
    for warning in warnings {
        tell(YELLOW, "warning:", warning);
    }
}

pub fn complain(failure: &Failure) {
    match failure {
        Failure::Input(error) => {
            for problem in error.problems() {
                tell(RED, "error:", &problem.to_string());
            }
        }
        Failure::Other(message) => tell(RED, "error:", message),
    }
}

/// A reader that has seen enough, as `head` does, leaves the exit status as it is.
pub fn print(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = io::stdout().lock();
    match write(&mut out).and_then(|_| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Other(format!("the output cannot be written: {error}")))
        }
        _ => Ok(()),
    }
}

/// Colours are kept only for a terminal, and not under `NO_COLOR`.
pub fn print_styled(text: &str) -> Result<(), Failure> {
    let choice = AutoStream::choice(&io::stdout());
    print(|_| AutoStream::new(io::stdout(), choice).write_all(text.as_bytes()))
}
