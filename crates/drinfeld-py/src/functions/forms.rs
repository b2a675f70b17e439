//! Modular forms. Their expansions and images are flags of an operation.

use super::*;

fn term_of(term: &Value) -> Result<(Vec<value::BigUint>, &Value)> {
    let exponent =
        |n: &Value| if let Integer(n) = n { small(n) } else { Err(wrong_kinds("a term", [n])) };
    match term {
        List(pair) => match &pair[..] {
            [List(exponents), c] => Ok((each(exponents, exponent)?, c)),
            other => Err(wrong_kinds("a term", other)),
        },
        other => Err(wrong_kinds("a term", [other])),
    }
}

functions! {
    modular_form(Ring(ring), List(names), Truth(has_type), List(terms)) => {
        let names = each(names, |name| name_of(name).map(str::to_owned).ok_or_else(|| wrong_kinds("a name", [name])))?;
        value::ModularForm::zero(ring, &names, *has_type)?.with_terms(terms.iter().map(term_of).collect::<Result<_>>()?)?
    };
    form_operand(ModularForm(f), other) => f.sibling(f.operand(other)?.form().clone());
    form_components(ModularForm(f)) => {
        Value::Table(f.form().homogeneous_components().into_iter().map(|(k, part)| (k.into(), f.sibling(part).into())).collect())
    };
    form_basis(ModularForm(f), Integer(weight)) => f.basis(weight)?;
    form_polynomial(ModularForm(f)) => f.polynomial()?;
    coefficient_forms(ModularForm(f), a, Integer(last)) => f.coefficient_forms(a, small(last)?)?;
}
