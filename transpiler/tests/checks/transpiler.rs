//! A file is refused with an error or becomes Rust that parses, and every diagnostic can be shown.

use super::Input;
use focal2rs::toolchain::{Form, Settings, check, on_deep_stack};

pub fn transpiler(input: Input) {
    let settings = Settings {
        dialect: input.dialect,
        float: input.float(),
        form: if input.switch(1) { Form::Embedded } else { Form::Main },
        stoppable: input.switch(1) && input.switch(2),
        paced: !input.switch(1) && input.switch(2),
        no_interpreter: input.switch(3),
        explains_fallback: input.switch(4),
        functions: if input.switch(5) { vec!["FHOST".to_owned()] } else { Vec::new() },
        ..Settings::default()
    };
    on_deep_stack(|| {
        let checked = check(input.file, &settings);
        for diagnostic in &checked.diagnostics {
            assert!(!diagnostic.to_string().is_empty());
            assert_eq!(diagnostic.summary().lines().count(), 1);
        }
        if checked.is_refused() {
            return;
        }
        let rust = checked.rust().expect("an accepted file has Rust");
        if let Err(error) = syn::parse_file(&rust) {
            panic!("the Rust does not parse: {error}\n{rust}");
        }
        if input.switch(6) {
            let expression = checked.expression().expect("an accepted file has an expression");
            syn::parse2::<syn::Expr>(expression).expect("the expression parses");
        } else {
            assert!(checked.dot().is_some_and(|dot| dot.contains("digraph")));
        }
    });
}
