//! The values that a case may override.

use crate::codes::parameters::Parameter;

pub fn parameters() -> Vec<Parameter> {
    let p = |name, value: f64, range, clause| Parameter::new(name, value, range, clause);
    vec![
        p("gamma_c", 1.5, [1.0, 2.5], "2.3.2.6"),
        p("gamma_s", 1.15, [1.0, 2.0], "2.3.2.6"),
        p("eta_t", 1.0, [0.5, 1.2], "4.2.1.3"),
        p("k_E", 10_000.0, [5000.0, 13_000.0], "3.1.2.3.3"),
        p("k_c", 0.55, [0.2, 1.0], "4.2.1.7"),
        p("cot_theta_min", 1.0, [0.4, 2.0], "4.3.3.3"),
        p("cot_theta_max", 3.0_f64.sqrt(), [1.0, 4.0], "4.3.3.3"),
        p("As_max", 0.04, [0.01, 0.1], "5.5"),
        p("deflection_ratio", 700.0, [50.0, 5000.0], "SIA 260 Annex B"),
        p("gamma_P", 1.0, [0.5, 1.5], "4.1.5"),
        p("gamma_G_sup", 1.35, [1.0, 2.0], "SIA 260 Table 1"),
        p("gamma_G_inf", 0.8, [0.5, 1.0], "SIA 260 Table 1"),
        p("gamma_Q", 1.5, [1.0, 2.0], "SIA 260 Table 1"),
        p("gamma_G_dst", 1.1, [1.0, 2.0], "SIA 260 Table 1"),
        p("gamma_G_stb", 0.9, [0.5, 1.3], "SIA 260 Table 1"),
    ]
}
