//! Reinforced concrete's mechanics. Knows no design code.

pub mod body;
pub mod cracked;
pub mod effective_width;
pub mod field;
pub mod member;
pub mod recall;
pub mod solve;
mod strengths;
pub mod verifier;

pub use strengths::Strengths;
