/// Compiles the named functions, and all that they call, in this crate for every dimension of the
/// build, or for those of them that are listed first: `precompile!([2, 3] planner)`.
///
/// Other crates then link to that copy of each `#[inline(never)]` function, and do not compile it
/// or what it calls. So mark the entry points, and the methods of a trait object. Below
/// `opt-level = 2` all generic code is shared in this way. Any other dimension is compiled where it is used.
#[doc(hidden)]
#[macro_export]
macro_rules! precompile {
    ([$($dimension:literal),+] $($function:ident),+) => {
        const _: () = {
            fn mention<const N: usize>() {
                if const { $crate::is_built_for!(N) && !cfg!(test) } {
                    $(::std::hint::black_box($function::<N> as *const ());)+
                }
            }

            // A static is compiled though nothing uses it, and the linker then leaves it out.
            #[allow(dead_code)]
            static DIMENSIONS: &[fn()] = &[$(mention::<$dimension>),+];
        };
    };
    ($($function:ident),+) => {
        $crate::precompile!([2, 3, 4, 5, 6, 7, 8] $($function),+);
    };
}
