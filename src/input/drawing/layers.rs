//! Which of a drawing's layers the case wants read.

use super::dxf::Layer;
use crate::input::spelling::suggest;
use crate::input::yaml::Node;
use std::collections::HashMap;

/// What the case says of a layer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It is under `layer`, and is read even if the drawing hides it.
    Named,
    /// There is no `layer`, and the drawing shows it.
    Shown,
    /// It is under `ignore`.
    Ignored,
    /// It is not read, though the case does not say that it has no bearing on the section.
    LeftOut,
}

/// A name, or a list of them.
fn names<'a>(node: &'a Node, key: &str) -> Vec<&'a str> {
    let single = node.get(key).filter(|value| value.is_scalar());
    single.into_iter().chain(node.items_of(key)).map(|name| name.text().trim()).collect()
}

/// One for each layer.
pub fn roles(node: &Node, layers: &[Layer]) -> Result<Vec<Role>, String> {
    let named = names(node, "layer");
    if node.has("layer") && named.is_empty() {
        return Err("`layer` is an empty list: name a layer, or remove the key".into());
    }
    let is_shown = |layer: &Layer| named.is_empty() && !layer.is_off && !layer.is_frozen;
    let mut roles: Vec<Role> =
        layers.iter().map(|layer| if is_shown(layer) { Role::Shown } else { Role::LeftOut }).collect();
    let known = layers.iter().map(|layer| layer.name.as_str());
    let indices: HashMap<String, usize> = known.clone().map(str::to_lowercase).zip(0..).collect();
    let index = |name: &str| {
        let unknown = || format!("it holds no lines on layer `{name}`. {}", suggest(name, known.clone()));
        indices.get(&name.to_lowercase()).copied().ok_or_else(unknown)
    };
    for name in &named {
        roles[index(name)?] = Role::Named;
    }
    for name in names(node, "ignore") {
        if std::mem::replace(&mut roles[index(name)?], Role::Ignored) == Role::Named {
            return Err(format!("the layer `{name}` is under both `layer` and `ignore`: remove one"));
        }
    }
    Ok(roles)
}

/// The first few names, to stand between two backticks.
pub fn listed(layers: &[Layer], chosen: impl IntoIterator<Item = usize>) -> String {
    chosen.into_iter().take(30).map(|layer| layers[layer].name.as_str()).collect::<Vec<_>>().join("`, `")
}
