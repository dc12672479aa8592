//! The nationally determined parameters, at their recommended values.

use super::cracks::{K3, K4};
use crate::codes::parameters::Parameter;

pub fn parameters(bridges: bool) -> Vec<Parameter> {
    let p = |name, value: f64, range, clause| Parameter::new(name, value, range, clause);
    let by_formula = |name, range, clause| Parameter::new(name, None, range, clause);
    vec![
        p("gamma_c", 1.5, [1.0, 2.5], "2.4.2.4"),
        p("gamma_s", 1.15, [1.0, 2.0], "2.4.2.4"),
        p("gamma_P", 1.0, [0.5, 1.5], "2.4.2.2"),
        p("alpha_cc", if bridges { 0.85 } else { 1.0 }, [0.5, 1.0], "3.1.6"),
        p("alpha_ct", 1.0, [0.5, 1.0], "3.1.6"),
        by_formula("c_min_dur", [0.0, 0.15], "4.4.1.2, class S4 (50 a)").length(),
        p("delta_c_dev", 0.01, [0.0, 0.05], "4.4.1.3").length(),
        p("k1_jack", 0.8, [0.3, 1.0], "5.10.2.1"),
        p("k2_jack", 0.9, [0.3, 1.0], "5.10.2.1"),
        p("k7_anchored", 0.75, [0.3, 1.0], "5.10.3"),
        p("k8_anchored", 0.85, [0.3, 1.0], "5.10.3"),
        p("r_sup", 1.1, [1.0, 1.5], "5.10.9"),
        p("r_inf", 0.9, [0.5, 1.0], "5.10.9"),
        by_formula("C_Rdc", [0.03, 0.2], "6.2.2"),
        p("v_min", 0.035, [0.0, 0.06], "6.2.2"),
        p("k1_shear", 0.15, [0.0, 0.3], "6.2.2"),
        p("cot_theta_min", 1.0, [0.4, 2.0], "6.2.3"),
        p("cot_theta_max", 2.5, [1.0, 4.0], "6.2.3"),
        by_formula("nu", [0.2, 1.0], "6.2.2"),
        by_formula("nu_1", [0.2, 1.0], "6.2.3"),
        by_formula("alpha_cw", [0.2, 1.25], "6.2.3"),
        p("cot_theta_f_compression", 2.0, [1.0, 3.0], "6.2.4"),
        p("cot_theta_f_tension", 1.25, [1.0, 3.0], "6.2.4"),
        p("k_flange", 0.4, [0.0, 1.0], "6.2.4"),
        p("k1_stress", 0.6, [0.2, 1.0], "7.2"),
        p("k2_stress", 0.45, [0.2, 1.0], "7.2"),
        p("k3_stress", 0.8, [0.2, 1.0], "7.2"),
        p("k5_stress", 0.75, [0.2, 1.0], "7.2"),
        by_formula("w_max", [2e-5, 1e-3], "7.3.1").length(),
        p("decompression_margin", if bridges { 0.1 } else { 0.025 }, [0.0, 0.5], "7.3.1").length(),
        p("k3_crack", K3, [0.0, 5.0], "7.3.4"),
        p("k4_crack", K4, [0.1, 1.0], "7.3.4"),
        p("deflection_ratio", 250.0, [50.0, 5000.0], "7.4.1"),
        p("As_min", 0.26, [0.0, 1.0], "9.2.1.1"),
        p("As_max", 0.04, [0.01, 0.1], "9.2.1.1"),
        p("rho_w_min", 0.08, [0.01, 0.5], "9.2.2"),
        p("s_max", 0.75, [0.1, 1.0], "9.2.2"),
        p("gamma_G_sup", 1.35, [1.0, 2.0], "EN 1990 A2.4(B)"),
        p("gamma_G_inf", 1.0, [0.5, 1.0], "EN 1990 A2.4(B)"),
        p("gamma_G_set", 1.2, [0.0, 2.0], "EN 1990 A2.4(B)"),
        p("gamma_Q", 1.5, [1.0, 2.0], "EN 1990 A2.4(B)"),
        p("gamma_Q_traffic", 1.35, [1.0, 2.0], "EN 1990 A2.4(B)"),
        p("gamma_G_dst", 1.05, [1.0, 2.0], "EN 1990 A2.4(A)"),
        p("gamma_G_stb", 0.95, [0.5, 1.3], "EN 1990 A2.4(A)"),
        p("footway_share", 0.6, [0.01, 2.0], "EN 1991-2 Table 4.4a"),
    ]
}
