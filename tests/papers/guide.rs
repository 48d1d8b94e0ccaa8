//! Each chapter of the guide shows just what its example prints.

use std::cell::RefCell;

thread_local! {
    static PRINTED: RefCell<String> = const { RefCell::new(String::new()) };
}

/// Takes the place of the standard macro in the examples below.
macro_rules! println {
    ($($words:tt)*) => {
        super::PRINTED.with_borrow_mut(|text| *text += &(format!($($words)*) + "\n"))
    };
}

macro_rules! chapter {
    ($name:ident, $example:literal, $page:literal) => {
        #[path = $example]
        mod $name;

        #[test]
        fn $name() {
            $name::main().unwrap();
            let printed = PRINTED.take();
            let page = include_str!($page).replace('\r', "");
            assert!(page.contains(&format!("```text\n{printed}```")), "it prints:\n{printed}");
        }
    };
}

chapter!(sloan, "../../examples/guide_sloan.rs", "../../docs/guide/sloan.md");
chapter!(cline_renka, "../../examples/guide_cline_renka.rs", "../../docs/guide/cline-renka.md");
chapter!(
    lee_schachter,
    "../../examples/guide_lee_schachter.rs",
    "../../docs/guide/lee-schachter.md"
);
chapter!(tsai, "../../examples/guide_tsai.rs", "../../docs/guide/tsai.md");
chapter!(stripack, "../../examples/guide_stripack.rs", "../../docs/guide/stripack.md");
