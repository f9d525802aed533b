fn main() {
    let _ = focal_macro::focal! { 01.10 WRITE };
}
