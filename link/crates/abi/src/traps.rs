//! Keeping the library's arithmetic from the caller's floating-point traps.
//!
//! Many programs are built with `-ffpe-trap`. Rust assumes that nothing traps: it divides by zero in
//! the idle lanes of a vector, and the exact mesh computes with NaN on purpose. So traps are masked
//! for the length of a call, and the flags that it raised are forgotten. Threads that start meanwhile
//! inherit the masks.

/// Does `work` with no trap enabled, and then puts the caller's environment back.
#[inline(always)]
pub fn without_traps<T>(work: impl FnOnce() -> T) -> T {
    /// A call of its own keeps the arithmetic between the two changes.
    #[inline(never)]
    fn apart<T>(work: impl FnOnce() -> T) -> T {
        work()
    }
    let saved = environment::hold();
    let result = apart(work);
    environment::restore(saved);
    result
}

/// C's functions would also save the x87 unit, which takes far longer than a call of `LEFT`.
#[cfg(target_arch = "x86_64")]
mod environment {
    use std::arch::asm;

    const ALL_MASKED: u32 = 0x1F80;

    #[inline(always)]
    fn mxcsr() -> u32 {
        let mut now = 0u32;
        // SAFETY: stores four bytes in `now`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut now, options(nostack, preserves_flags)) };
        now
    }

    #[inline(always)]
    pub fn hold() -> u32 {
        let saved = mxcsr();
        restore(saved | ALL_MASKED);
        saved
    }

    #[inline(always)]
    pub fn restore(wanted: u32) {
        if wanted != mxcsr() {
            // SAFETY: this is the caller's own setting, or that with the masks that Rust assumes.
            unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const wanted, options(nostack)) };
        }
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod environment {
    use std::ffi::c_int;

    /// More room than any platform's `fenv_t` needs.
    type Environment = [u128; 8];

    unsafe extern "C" {
        fn feholdexcept(saved: &mut Environment) -> c_int;
        fn fesetenv(saved: &Environment) -> c_int;
    }

    pub fn hold() -> Environment {
        let mut saved = Environment::default();
        // SAFETY: there is room for what it saves.
        unsafe { feholdexcept(&mut saved) };
        saved
    }

    pub fn restore(saved: Environment) {
        // SAFETY: `hold` filled it.
        unsafe { fesetenv(&saved) };
    }
}
