//! From a dimension that is known at run time to a constant.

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
