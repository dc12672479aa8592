//! Reinforced concrete's mechanics. Knows no design code.

pub mod body;
pub mod cracked;
mod edge_sums;
pub mod effective_width;
pub mod field;
pub mod member;
pub mod recall;
pub mod solve;
pub mod strain;
mod strengths;
pub mod strip;
pub mod verifier;

pub use strengths::Strengths;
