//! A curve and its quadratic twist have 2p + 2 points between them.

use ec_count::{EllipticCurve, PrimeField};

fn main() -> ec_count::Result<()> {
    let field = PrimeField::new(1_000_003)?;
    // -1 is not a square, since p is 3 modulo 4.
    let curve = EllipticCurve::parse(&field, "2", "3")?;
    let twist = EllipticCurve::parse(&field, "2", "-3")?;
    let (points, twisted) = (curve.count_points(), twist.count_points());
    println!("{curve} has {points} points, and its twist {twisted}");
    assert_eq!(points + twisted, (field.characteristic() + 1u8) * 2u8);
    Ok(())
}
