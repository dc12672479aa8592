//! Sorting by a number.
//!
//! The standard sort is compiled anew for each comparison, which adds up in a build. Here it is compiled once.

pub trait SortByNumber<T> {
    /// The least first. Items with equal numbers keep their order.
    fn sort_by_number(&mut self, number: impl Fn(&T) -> f64);
}

impl<T> SortByNumber<T> for [T] {
    fn sort_by_number(&mut self, number: impl Fn(&T) -> f64) {
        for (to, from) in swaps_that_sort(self.iter().map(number).collect()).into_iter().enumerate() {
            self.swap(to, from);
        }
    }
}

/// For each place in turn, the place with which it swaps.
#[inline(never)]
fn swaps_that_sort(numbers: Vec<f64>) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..numbers.len()).collect();
    sources.sort_by(|&a, &b| numbers[a].total_cmp(&numbers[b]));
    for place in 0..sources.len() {
        // An item from an earlier place has been swapped away since.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_sort() {
        for step in 1..40_u32 {
            let mut items: Vec<(u32, u32)> = (0..50).map(|index| (index * index * step % 17, index)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            items.sort_by_number(|item| f64::from(item.0));
            assert_eq!(items, expected);
        }
    }
}
