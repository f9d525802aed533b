use focal_macro::include_focal;

fn main() {
    include_focal!("listings/focal69.fcl", dialect = "focal69");
    include_focal!("listings/focal68.fcl", dialect = "focal68");
    include_focal!("listings/focal71.fcl", dialect = "focal71");
    include_focal!("listings/focal10.fcl", dialect = "focal10");
    include_focal!("listings/bk.fcl", dialect = "bk");
    include_focal!("listings/no_step.fcl");
    include_focal!("listings/brackets.fcl");
    include_focal!("listings/loops.fcl");
    include_focal!("listings/long_line.fcl");
}
