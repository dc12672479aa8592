//! A case as it was read, which the case and all its results share.

use crate::codes::{self, Code};
use crate::input::{Error, Source};
use crate::model::{Case, Fault};
use crate::report::Context;
use crate::wording::{Language, Text};
use std::sync::Arc;

struct Shared {
    case: Case,
    source: Source,
    code: Box<dyn Code>,
}

#[derive(Clone)]
pub(super) struct LoadedCase {
    shared: Arc<Shared>,
    pub language: Language,
}

impl LoadedCase {
    pub fn new(case: Case, source: Source) -> Self {
        let code = codes::of(&case);
        Self { language: case.language, shared: Arc::new(Shared { case, source, code }) }
    }

    pub fn source(&self) -> &Source {
        &self.shared.source
    }

    pub fn context(&self) -> Context<'_> {
        let Shared { case, source, code } = self.shared.as_ref();
        Context { case, source, code: code.as_ref(), language: self.language }
    }

    pub fn blame(&self, fault: Fault) -> Error {
        self.source().blame(fault)
    }

    pub fn say_all(&self, texts: &[Text]) -> Vec<String> {
        texts.iter().map(|text| text.say(self.language)).collect()
    }
}
