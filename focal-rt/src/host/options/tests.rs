use super::*;

fn parse(line: &str) -> Result<Options, NoRun> {
    Options::default().parse(line.split_whitespace().map(OsString::from))
}

#[test]
fn values_may_follow_or_be_attached() {
    let options = parse("--seed 7 --screen=a=b.pbm --files d --tape=t --speed original --fnew memory").unwrap();
    assert_eq!((options.seed, options.speed), (Some(7), Some(Speed::Original)));
    assert_eq!([options.screen, options.files, options.tape], ["a=b.pbm", "d", "t"].map(|path| Some(path.into())));
    assert_eq!(options.fnew.as_deref(), Some("memory"));
}

#[test]
fn arguments_override_only_what_they_name() {
    let built_in = Options { seed: Some(1), plain: true, ..Options::default() };
    let options = built_in.parse(["--seed=2", "--no-echo"].into_iter().map(OsString::from)).unwrap();
    assert!(options.plain && options.no_echo && !options.window);
    assert_eq!(options.seed, Some(2));
}

#[test]
fn random_seeds_differ() {
    assert_ne!(parse("--seed random").unwrap().seed, parse("--seed random").unwrap().seed);
}

#[test]
fn mistakes_are_named() {
    for (line, mistake) in [
        ("--sead 1", "unexpected argument `--sead`"),
        ("--seed", "`--seed` needs a value"),
        ("--screen --plain", "`--screen` needs a value"),
        ("--files=", "`--files` needs a value"),
        ("--seed -1", "`--seed` takes a whole number or `random`, not `-1`"),
        ("--speed=slow", "`--speed` takes `original` or `full`, not `slow`"),
        ("--plain=yes", "`--plain` takes no value"),
    ] {
        assert_eq!(parse(line).unwrap_err(), NoRun::Mistake(mistake.into()));
    }
    assert_eq!(parse("--plain -h").unwrap_err(), NoRun::Help);
}

#[test]
fn paths_are_checked_before_the_run() {
    for line in ["--screen a.jpg", "--screen absent/a.pbm", "--files absent", "--files Cargo.toml"] {
        let error = parse(line).unwrap().check_paths().unwrap_err().to_string();
        assert!(error.contains(line.split_once(' ').unwrap().1), "{error}");
    }
    parse("--screen a.PBM --files src").unwrap().check_paths().unwrap();
}
