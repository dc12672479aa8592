//! The concrete's age, creep and shrinkage, and the losses of prestress.

/// What a tendon's long-term loss depends on.
pub struct TendonState {
    /// 2·Ac/u.
    pub notional_size: f64,
    /// In the tendon, after the immediate losses.
    pub stress: f64,
    /// In the concrete at the tendon, under the initial prestress and the quasi-permanent loads.
    pub compression: f64,
    /// Ap/Ac·(1 + Ac·zcp²/Ic).
    pub restraint: f64,
}

pub trait TimeRules {
    /// The concrete's strength at the age of loading, over that at 28 days.
    fn maturity(&self) -> f64;
    /// The equation behind `maturity`.
    fn maturity_clause(&self) -> &'static str;
    /// φ at the end of time.
    fn creep(&self, notional_size: f64) -> f64;
    /// The strain after the age of loading.
    fn shrinkage(&self, notional_size: f64) -> f64;
    /// The same two for concrete that has this `age`, in days, when the girder is loaded.
    fn creep_from(&self, age: f64, notional_size: f64) -> f64;
    fn shrinkage_from(&self, age: f64, notional_size: f64) -> f64;
    /// The share of φ with which concrete creeps under a stress that grows as creep does.
    fn ageing_factor(&self) -> f64;
    /// The mean loss of stress of `count` tendons that are stressed in turn, and compress the concrete beside them.
    fn elastic_loss(&self, count: f64, compression: f64) -> f64;
    /// The loss of stress by creep, shrinkage and relaxation.
    fn long_term_loss(&self, tendon: &TendonState) -> f64;
    /// The clause behind all losses of prestress.
    fn losses_clause(&self) -> &'static str;
}
