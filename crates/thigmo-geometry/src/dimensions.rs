//! Which dimensions a build has. `THIGMO_DIMENSIONS` chooses them, and by default it has all seven.
//!
//! It is no feature, since a program that turns the default features off must keep them all.

/// Whether this build has code for a dimension. The compiler drops the branch that is not taken.
///
/// The setting is read where this is used, so that a change of it rebuilds only those crates.
#[doc(hidden)]
#[macro_export]
macro_rules! is_built_for {
    ($dimension:expr) => {
        const { $crate::lists_dimension(option_env!("THIGMO_DIMENSIONS"), $dimension) }
    };
}

/// Whether a setting such as `2,3` has `dimension`. None, or an empty one, has all.
///
/// # Panics
///
/// If it is malformed, which stops the build.
#[doc(hidden)]
pub const fn lists_dimension(setting: Option<&str>, dimension: usize) -> bool {
    let Some(setting) = setting else { return true };
    let (mut rest, mut is_listed) = (setting.as_bytes(), setting.is_empty());
    while !rest.is_empty() {
        let (digit, more) = match rest {
            [digit @ b'2'..=b'8', b',', more @ ..] => (*digit, more),
            [digit @ b'2'..=b'8'] => (*digit, [].as_slice()),
            _ => panic!("THIGMO_DIMENSIONS must list numbers from 2 to 8, as in 2,3"),
        };
        is_listed |= (digit - b'0') as usize == dimension;
        rest = more;
    }
    is_listed
}

#[cfg(test)]
mod tests {
    use super::lists_dimension;

    fn listed(setting: Option<&str>) -> Vec<usize> {
        Vec::from_iter((2..=8).filter(|&dimension| lists_dimension(setting, dimension)))
    }

    #[test]
    fn a_setting_chooses_the_dimensions() {
        assert_eq!(listed(Some("2")), [2]);
        assert_eq!(listed(Some("7,2,3")), [2, 3, 7]);
        assert_eq!(listed(None).len(), 7);
        assert_eq!(listed(Some("")).len(), 7);
    }

    #[test]
    #[should_panic(expected = "from 2 to 8")]
    fn a_malformed_setting_is_refused() {
        listed(Some("23"));
    }
}
