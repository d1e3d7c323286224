/// Compiles the named functions, and all that they call, in this crate for every dimension of the build.
///
/// Below `opt-level = 2`, a crate reuses the generic code that its dependencies have compiled. So in a
/// debug build, each test crate is spared seven copies, and an unoptimised one gets optimised code.
#[doc(hidden)]
#[macro_export]
macro_rules! precompile {
    ($($function:ident),+) => {
        #[cfg(all(debug_assertions, not(test)))]
        const _: () = {
            fn mention<const N: usize>() {
                if $crate::is_built_for!(N) {
                    $(::std::hint::black_box($function::<N> as *const ());)+
                }
            }

            #[used]
            static DIMENSIONS: [fn(); 7] = [
                mention::<2>,
                mention::<3>,
                mention::<4>,
                mention::<5>,
                mention::<6>,
                mention::<7>,
                mention::<8>,
            ];
        };
    };
}
