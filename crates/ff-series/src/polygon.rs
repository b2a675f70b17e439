//! Newton polygons.

/// An exponent, and the valuation of its coefficient.
pub type Point = (i128, i128);

/// The corners of the lower convex hull of some points, which come from left to right.
pub fn lower_hull(points: impl IntoIterator<Item = Point>) -> Vec<Point> {
    let mut hull: Vec<Point> = Vec::new();
    for point in points {
        while matches!(hull[..], [.., a, b] if !is_above(point, [a, b])) {
            hull.pop();
        }
        hull.push(point);
    }
    hull
}

/// Whether a point lies strictly above the line through two others, from left to right.
pub fn is_above(point: Point, [a, b]: [Point; 2]) -> bool {
    (point.1 - a.1).saturating_mul(b.0 - a.0) > (b.1 - a.1) * (point.0 - a.0)
}
