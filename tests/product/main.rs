//! bredt tested from outside: through its command and its public API.

mod architecture;
mod command;
mod deck;
mod design;
mod detailing;
mod deviation;
mod docs;
mod drawings;
mod field;
mod girders;
mod movements;
mod piers;
mod readers;
mod relations;
mod resistance;
mod sections;
mod service;
mod support;
mod supports;
mod tables;
mod traps;
mod typing;
mod verdict;
mod verification;
