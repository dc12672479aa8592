//! Material in the order in which a chord calls on it: the outermost first.

use crate::model::SortByNumber;

/// Something spread evenly between two insets, which may be one.
#[derive(Clone, Copy, Debug)]
pub struct Course {
    pub outer: f64,
    pub inner: f64,
    pub amount: f64,
}

#[derive(Clone, Debug, Default)]
pub struct Stack(Vec<Course>);

impl Stack {
    pub fn new(courses: impl Iterator<Item = Course>) -> Self {
        let mut courses: Vec<Course> = courses.filter(|course| course.amount > 0.0).collect();
        courses.sort_by_number(|course| course.outer);
        Self(courses)
    }

    pub fn total(&self) -> f64 {
        self.0.iter().map(|course| course.amount).sum()
    }

    /// The inset of the centroid of the outermost `need`, or of all that there is. `None` for an empty stack.
    pub fn centroid(&self, need: f64) -> Option<f64> {
        let first = self.0.first()?;
        let mut taken = 0.0;
        let mut moment = 0.0;
        for course in &self.0 {
            let part = course.amount.min(need - taken);
            if part <= 0.0 {
                break;
            }
            moment += part * (course.outer + (course.inner - course.outer) * part / course.amount / 2.0);
            taken += part;
        }
        Some(if taken > 0.0 { moment / taken } else { first.outer })
    }
}
