//! From a dimension that is known at run time to a constant.

use crate::Error;

/// Evaluates `$body` with the constant `$n` set to a dimension that is known only at run time.
#[macro_export]
macro_rules! in_dimension {
    ($dimension:expr, $n:ident => $body:expr) => {
        $crate::in_dimension!($dimension, $n => $body; 2 3 4 5 6 7 8)
    };
    ($dimension:expr, $n:ident => $body:expr; $($each:literal)*) => {
        match $dimension {
            $($each if thigmo_geometry::is_built_for!($each) => {
                const $n: usize = $each;
                $body
            })*
            other => Err($crate::absent_dimension(other)),
        }
    };
}

#[doc(hidden)]
pub fn absent_dimension(dimension: usize) -> Error {
    match dimension {
        2..=8 => Error::Input(format!(
            "this build of thigmo lacks the dimension {dimension}; \
             build it with {dimension} in THIGMO_DIMENSIONS, or without that setting"
        )),
        other => thigmo_sensing::TaskError::Dimension(other).into(),
    }
}
