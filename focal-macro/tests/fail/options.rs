use focal_macro::{focal, include_focal};

fn main() {
    focal! { dialect = "focal99", 01.10 QUIT };
    focal! { dialect = 69, 01.10 QUIT };
    focal! { dialect "bk", 01.10 QUIT };
    focal! { float = "double", 01.10 QUIT };
    focal! { float = "native", float = "native", 01.10 QUIT };
    focal! { float = "native" 01.10 QUIT };
    focal! { functions = FGAIN, 01.10 QUIT };
    focal! { functions = [F_GAIN], 01.10 QUIT };
    focal! { functions = [GAIN], 01.10 SET X=GAIN(1) };
    focal! { stoppable = true, 01.10 QUIT };
    focal! { historic = true, 01.10 QUIT };
    focal! { histrionic, 01.10 QUIT };
    focal!("01.10 QUIT", Historic);
    focal! {};
    include_focal!(lander.fcl);
    include_focal!("nowhere.fcl");
    include_focal!("listings");
    include_focal!("listings/brackets.fcl", historic);
}
