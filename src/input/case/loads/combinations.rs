//! Combinations that the user gives.

use crate::input::reader::Reader;
use crate::input::yaml::Node;
use crate::model::{Combination, LimitState, Term};

const LIMIT_STATES: [LimitState; 4] =
    [LimitState::Ultimate, LimitState::Characteristic, LimitState::Frequent, LimitState::QuasiPermanent];

/// Of a combination, or of a row of forces.
pub fn limit_state(node: &Node) -> LimitState {
    node.choice("limit_state", &LIMIT_STATES).unwrap_or(LimitState::Ultimate)
}

/// `None` also where the case gives none.
pub fn combinations(reader: &mut Reader, root: &Node) -> Option<Vec<Combination>> {
    reader.each(root.get("combinations")?.entries(), |reader, name, node| combination(reader, root, name, node))
}

fn combination(reader: &mut Reader, root: &Node, name: &str, node: &Node) -> Option<Combination> {
    if root.names_of("loads").chain(["prestress", "prestress-final", "stressing"]).any(|taken| taken == name) {
        let message = format!("`{name}` already names a load or a state of the prestress: choose another name");
        return reader.fail(node, message);
    }
    let terms = reader.each(node.entries_of("factors"), |reader, load, factor| term(reader, root, load, factor))?;
    Some(Combination { name: name.into(), limit_state: limit_state(node), terms })
}

fn term(reader: &mut Reader, root: &Node, name: &str, node: &Node) -> Option<Term> {
    let load = reader.look_up(node, name, "load", root.names_of("loads"))?;
    let term = match (node.number, node.numbers()) {
        (Some(factor), _) => Term::new(load, factor, None),
        (_, Some([adverse, favourable])) if adverse >= favourable => Term::new(load, adverse, Some(favourable)),
        _ => return reader.fail(node, "give one factor, or a pair with the greater, adverse one first"),
    };
    let is_traffic = root.at("loads").at(name).word("kind") == Some("traffic");
    if is_traffic && (term.adverse < 0.0 || term.favourable.is_some_and(|factor| factor != 0.0)) {
        return reader.fail(node, "traffic stands only where it is adverse: give it one positive factor");
    }
    Some(term)
}
