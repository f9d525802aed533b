//! A loan's monthly payment, by a formula kept in FOCAL: `cargo run --example formula`.

use focal_macro::focal;
use focal_rt::Error;

fn monthly_payment(loan: f64, yearly_percent: f64, months: u16) -> Result<f64, Error> {
    let mut formula = focal! {
        float = "native",
        01.10 SET R=PERCENT/1200;IF (R) 1.2,1.3,1.2
        01.20 SET DUE=(LOAN*R)/(1-1/(1+R)^MONTHS);QUIT
        01.30 SET DUE=LOAN/MONTHS
    };
    formula.set("LOAN", loan)?.set("PERCENT", yearly_percent)?.set("MONTHS", months)?.run()?;
    formula.get("DUE")
}

fn main() -> Result<(), Error> {
    for years in [10, 20, 30] {
        let payment = monthly_payment(200_000.0, 6.0, 12 * years)?;
        println!("200000 at 6% over {years} years: {payment:.2} a month");
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_same_formula_in_rust() {
        let expected = 200_000.0 * 0.005 / (1.0 - 1.005_f64.powi(-360));
        assert!((monthly_payment(200_000.0, 6.0, 360).unwrap() - expected).abs() < 1e-6);
    }

    #[test]
    fn a_free_loan_is_split_evenly() {
        assert_eq!(monthly_payment(1200.0, 0.0, 12).unwrap(), 100.0);
    }

    #[test]
    fn no_months_is_an_error_in_the_formulas_line() {
        let error = monthly_payment(1200.0, 0.0, 0).unwrap_err();
        assert_eq!(error.to_string(), "division by zero in line 01.30 (?28.73)");
    }
}
