//! Every operation of the table at two sizes, over many fields, ranks and kinds of module, to find cliffs.

use std::path::Path;
use std::time::Duration;

use anyhow::{Result, anyhow, bail};
use drinfeld_ops::{Call, Context};
use ff_core::{FiniteField, FiniteRing, Poly, Random, Ring, interrupt};

use crate::bench::Session;
use crate::bench::report::duration;

const FIELDS: [&str; 7] = ["3", "65537", "2", "9", "256", "2^61 - 1", "2^127 - 1"];
const RANKS: [usize; 2] = [2, 8];

/// A job that takes longer is given up.
const PATIENCE: Duration = Duration::from_secs(1);
const BUDGET: Duration = Duration::from_millis(1);
const OUTLIERS: usize = 25;

/// An operation, its flags, and two sizes n.
type Case = (&'static str, &'static str, [usize; 2]);

/// A word in capitals stands for an input that [`Setting::input`]
/// builds. After `small-q`, the job is a power of q, and runs only for q < 10.
const CASES: &[Case] = &[
    ("charpoly", "degree=N phi=PHI", [32, 128]),
    ("trace", "degree=N phi=PHI", [32, 128]),
    ("verify", "degree=N phi=PHI chi=CHI", [32, 128]),
    ("algorithms", "", [1, 2]),
    ("hasse", "degree=N phi=PHI", [32, 128]),
    ("info", "degree=N phi=PHI", [32, 128]),
    ("image", "degree=8 phi=PHI a=POLY", [16, 64]),
    ("preimage", "degree=8 phi=PHI ore=IMAGE", [16, 64]),
    ("points", "degree=N phi=PHI", [32, 128]),
    ("points", "degree=N phi=PHI kernel=FIXED", [32, 128]),
    ("base-change", "degree=N phi=PHI by=3", [8, 32]),
    ("reduction", "phi=INTEGRAL prime=PRIME", [32, 128]),
    ("reduction", "phi=TALL", [32, 128]),
    ("minimal-model", "small-q phi=FRACTIONS", [8, 32]),
    ("torsion", "phi=TALL", [32, 128]),
    ("torsion", "degree=N phi=PHI", [32, 128]),
    ("hom", "phi=TALL", [8, 32]),
    ("isogenous", "phi=TALL psi=TALL", [8, 32]),
    ("isogenies", "phi=TALL prime=T", [32, 128]),
    ("isogeny-graph", "small-q phi=T+(T^N+T)*tau-(T^N+2*T)*tau^2 prime=T", [8, 32]),
    ("isogenous", "degree=N phi=PHI psi=PHI", [32, 128]),
    ("isomorphic", "degree=N phi=PHI psi=PHI", [32, 128]),
    ("exponential", "degree=129 phi=PHI terms=N", [16, 64]),
    ("logarithm", "degree=129 phi=PHI terms=N", [16, 64]),
    ("norm", "degree=N phi=PHI isogeny=FIXED", [16, 64]),
    ("codomain", "degree=N phi=PHI isogeny=FIXED", [32, 128]),
    ("dual", "degree=N phi=PHI isogeny=FIXED", [8, 32]),
    ("hom", "degree=N phi=PHI", [8, 16]),
    ("endomorphism-ring", "degree=N phi=PHI get=index", [16, 64]),
    ("isogenies", "degree=N phi=PHI prime=T", [16, 64]),
    ("isogeny-graph", "small-q degree=N phi=PHI prime=T", [3, 6]),
    ("torsion", "degree=8 phi=PHI a=PRIME get=matrix", [2, 4]),
    ("ore mul", "degree=16 f=ORE g=ORE", [64, 256]),
    ("ore divide", "degree=16 f=ORE g=PHI", [64, 256]),
    ("ore gcd", "degree=16 f=ORE g=ORE", [32, 128]),
    ("ore xgcd", "degree=16 f=ORE g=ORE", [32, 128]),
    ("ore lcm", "degree=16 f=ORE g=ORE", [32, 128]),
    ("ore evaluate", "degree=16 f=ORE point=z+1", [64, 256]),
    ("ore norm", "degree=16 f=ORE", [16, 64]),
    ("ore charpoly", "degree=8 f=ORE", [16, 64]),
    ("ore factor", "degree=8 f=ORE", [8, 32]),
    ("ore interpolate", "degree=N point=BASIS value=BASIS", [32, 128]),
    ("ore vanishing", "degree=128 point=ORE", [16, 64]),
    ("ore rank-weight", "degree=N point=ORE", [32, 128]),
    ("ore kernel", "degree=N f=ORE", [32, 128]),
    ("ore matrix", "degree=N f=ORE", [32, 128]),
    ("ore power", "degree=8 f=PHI g=ORE exponent=1000000", [8, 32]),
    ("ore bound", "degree=8 f=ORE", [16, 64]),
    ("ore divisors", "degree=8 f=ORE", [8, 32]),
    ("ore factorizations", "degree=N f=PHI", [16, 64]),
    ("ore count-divisors", "degree=8 f=ORE", [16, 64]),
    ("ore count-factorizations", "degree=N f=FIXED", [16, 64]),
    ("ideal-action", "degree=N CURVE ideal=x", [9, 33]),
    ("prime-ideals", "small-q curve=y^2+y+x^3+x+1 prime-degree=N", [2, 4]),
    ("frobenius-curve", "degree=N phi=PHI", [17, 65]),
    ("factor", "poly=POLY", [64, 256]),
    ("factor", "degree=N poly=x^8+z*x^3+z^2*x+1", [32, 128]),
    ("factor", "poly=PRODUCT", [16, 64]),
    ("roots", "poly=PRODUCT", [16, 64]),
    ("gcd", "f=PRODUCT g=PRODUCT", [16, 64]),
    ("irreducible", "poly=PRIME", [32, 128]),
    ("evaluate", "poly=POLY at=POLY", [32, 128]),
    ("element", "degree=N x=z^3+z+1", [32, 128]),
    ("ec-count", "a4=1 a6=N", [1, 2]),
    ("census", "degree=N rank=RANK sample=256", [4, 16]),
    ("primes", "phi=INTEGRAL prime-degree=N sample=256", [4, 16]),
    ("primes", "phi=INTEGRAL prime-degree=N sample=64 count-by=cyclic,index", [4, 16]),
    ("primes", "phi=INTEGRAL prime-degree=N sample=256 modulo=T count-by=charpoly", [4, 16]),
    ("merge", "SHARDS", [256, 1024]),
    ("l-series", "phi=INTEGRAL precision=N", [64, 256]),
    ("l-series", "phi=INTEGRAL precision=3 place=PRIME", [1, 2]),
    ("l-series", "motive=[theta,T-theta;theta^2+1,0] precision=N get=slopes", [64, 256]),
    ("motive", "small-q phi=INTEGRAL", [1, 2]),
    ("motive", "small-q motive=[theta,T-theta;theta^2+1,0] symmetric=N", [4, 16]),
    ("motive", "phi=INTEGRAL prime=PRIME", [8, 32]),
    ("exponential", "phi=INTEGRAL at=1 precision=N", [4096, 16384]),
    ("logarithm", "phi=INTEGRAL at=1/T precision=N", [4096, 16384]),
    ("carlitz-period", "precision=N", [4096, 16384]),
    ("multizeta", "index=5,2 precision=N", [4096, 16384]),
    ("linear-relations", "series=1,1/(T^9+T+1)+O(T^-N)", [512, 2048]),
    ("class-module", "phi=T+T^N*tau", [64, 256]),
    ("goss-polynomial", "phi=INTEGRAL index=N", [32, 128]),
    ("carlitz-factorial", "index=N", [1000, 4000]),
    ("carlitz-bernoulli", "index=N", [240, 960]),
    ("carlitz-cyclotomic", "small-q level=T^N", [1, 2]),
    ("modular-polynomial", "small-q level=PRIME", [1, 2]),
    ("supersingular", "small-q degree=N", [2, 4]),
    ("hecke-trace", "small-q prime=T weight=N type=1", [202, 802]),
    ("modular-form", "form=g^5*h*E+T*Delta precision=N", [256, 1024]),
    ("modular-form", "small-q form=g^N*h hecke=T+1", [16, 64]),
    ("modular-form", "small-q eisenstein=N", [80, 320]),
    ("hecke-operator", "small-q prime=T weight=N type=1 get=charpoly", [82, 162]),
    ("hecke-operator", "small-q prime=T weight=N type=1 get=matrix", [82, 162]),
    ("hecke-operator", "small-q prime=T level=T^2 group=gamma1 weight=N get=slopes", [4, 8]),
    ("class-group", "order=X^2+X+T^3+T+N", [1, 2]),
    ("class-group", "small-q order=X^2+T*X+T^N+T+1", [9, 17]),
    ("class-group", "order=X^2+T^N", [5, 17]),
    ("ideal-class", "order=X^2+X+T^N+T ideal=T,X power=123456789123456789", [17, 65]),
    ("hilbert-class-polynomial", "small-q order=X^2+X+T^N+T+1", [1, 3]),
    ("isogeny-class", "small-q degree=N chi=FROBENIUS", [2, 4]),
    ("isogeny-class", "small-q degree=N chi=FROBENIUS get=modules", [2, 4]),
    ("brandt-matrix", "small-q characteristic=PRIME prime-degree=1..2", [3, 4]),
];

#[derive(Clone, Copy)]
struct Setting<'a> {
    q: &'a str,
    rank: usize,
    /// Whether the module has no coefficient but 1 above γ(T), and so has many endomorphisms.
    is_degenerate: bool,
    n: usize,
    folder: &'a Path,
}

type Flags = Vec<(String, String)>;

fn call(name: &str, flags: &[(String, String)]) -> Result<Call> {
    let mut call = Call::new(name)?;
    flags.iter().try_for_each(|(key, value)| call.set(key, value).map(drop))?;
    Ok(call)
}

/// A dense monic polynomial of this degree.
fn dense(base: &FiniteField, degree: usize, name: &str, random: &mut Random) -> String {
    (Poly::random(base, degree, random) + Poly::monomial(base, base.one(), degree)).format(name)
}

impl Setting<'_> {
    fn flags(self, template: &str, random: &mut Random) -> Result<Flags> {
        let mut flags =
            Vec::from_iter(template.contains('=').then(|| ("q".to_owned(), self.q.to_owned())));
        for word in template.split_whitespace().filter(|&word| word != "small-q") {
            match word.split_once('=') {
                Some((key, value)) => {
                    // The same word in the place of psi gives the same module.
                    let first = flags
                        .iter()
                        .find(|(other, _)| key == "psi" && other == "phi")
                        .map(|flag| flag.1.clone());
                    flags.push((
                        key.to_owned(),
                        first.map_or_else(|| self.input(value, &flags, random), Ok)?,
                    ));
                }
                None if word == "CURVE" => {
                    let module = [
                        flags.clone(),
                        vec![("phi".to_owned(), self.input("PHI", &flags, random)?)],
                    ]
                    .concat();
                    let text = call("frobenius-curve", &module)?.run(&Context::default())?.text;
                    flags.extend(
                        ["curve", "phi-x", "phi-y"]
                            .map(str::to_owned)
                            .into_iter()
                            .zip(text.lines().map(str::to_owned)),
                    );
                }
                None => {
                    for shard in 0..2 {
                        let survey =
                            self.flags(&format!("degree=8 sample=N shard={shard}/2"), random)?;
                        let path = self.folder.join(shard.to_string());
                        std::fs::write(
                            &path,
                            call("census", &survey)?.run(&Context::default())?.text + "\n",
                        )?;
                        flags.push(("files".to_owned(), path.display().to_string()));
                    }
                }
            }
        }
        Ok(flags)
    }

    fn input(self, word: &str, flags: &Flags, random: &mut Random) -> Result<String> {
        let (base, n) = (FiniteField::parse(self.q)?, self.n);
        let degree = flags
            .iter()
            .find(|(key, _)| key == "degree")
            .map_or(Ok(1), |(_, text)| text.parse::<usize>())?;
        let mut ore = |first: &str, len: usize, degree: usize, name: &str| {
            let rest = (0..len).map(|_| format!(", {}", dense(&base, degree, name, random)));
            format!("[{first}{}]", String::from_iter(rest))
        };
        let result_of = |name, more: Flags| {
            Ok(call(name, &[flags.clone(), more].concat())?.run(&Context::default())?.text)
        };
        match word {
            "PHI" if self.is_degenerate => Ok(format!("z + tau^{}", self.rank)),
            "INTEGRAL" if self.is_degenerate => Ok(format!("T + tau^{}", self.rank)),
            "TALL" if self.is_degenerate => Ok(format!("T + T^{n}*tau^{}", self.rank)),
            "TALL" => Ok(ore("T", self.rank, n, "T")),
            "FRACTIONS" => Ok(format!("T + 1/({})*tau + tau^2", dense(&base, n, "T", random))),
            "PRODUCT" => {
                let terms = (0..=n).map(|i| format!("({})*X^{i}", dense(&base, n, "T", random)));
                Ok(format!("({})*(X^{n} + T^{n}*X + 1)*(X - T)", Vec::from_iter(terms).join("+")))
            }
            "PHI" => Ok(ore("z", self.rank, degree - 1, "z")),
            "INTEGRAL" => Ok(ore("T", self.rank, 1, "T")),
            "ORE" => Ok(ore("z", n, degree - 1, "z")),
            "BASIS" => Ok(format!("[1{}]", String::from_iter((1..n).map(|i| format!(", z^{i}"))))),
            "POLY" => Ok(dense(&base, n, "T", random)),
            "PRIME" => Ok(modcomp::random_irreducible(&base, n, random)?.format("T")),
            "FIXED" => Ok(format!("tau^{degree} - 1")),
            "RANK" => Ok(self.rank.to_string()),
            "CHI" => result_of("charpoly", Vec::new()),
            "FROBENIUS" => result_of(
                "charpoly",
                vec![("phi".to_owned(), ore("z", self.rank, degree - 1, "z"))],
            ),
            "IMAGE" => result_of("image", vec![("a".to_owned(), dense(&base, n, "T", random))]),
            _ => Ok(word.replace('N', &n.to_string())),
        }
    }
}

/// What one setting of a case has taken at its two sizes. A job that was given up took for ever.
struct Timing {
    label: String,
    seconds: [f64; 2],
    exponent: f64,
}

/// There is no time if the job is refused, as where the operation is not defined.
fn time(
    session: &mut Session,
    (name, template): (&str, &str),
    label: &str,
    setting: Setting<'_>,
) -> Option<f64> {
    let (label, context) = (format!("{label}, n = {}", setting.n), Context::default());
    let Some(flags) =
        interrupt::within(PATIENCE, || setting.flags(template, &mut session.random(&label)))
    else {
        return Some(f64::INFINITY);
    };
    let (call, mut is_late) = (call(name, &flags.ok()?).ok()?, false);
    let timed = session.time(
        &label,
        || (),
        |()| match interrupt::within(PATIENCE, || call.run(&context)) {
            Some(output) => output.map(|output| output.text).map_err(|error| anyhow!(error)),
            None => {
                is_late = true;
                bail!("it is given up")
            }
        },
    );
    timed.ok().map(|(seconds, _)| seconds).or(is_late.then_some(f64::INFINITY))
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(f64::NAN)
}

fn shown(seconds: f64) -> String {
    if seconds.is_nan() {
        "–".to_owned()
    } else if seconds.is_finite() {
        duration(seconds)
    } else {
        format!("over {}", duration(PATIENCE.as_secs_f64()))
    }
}

fn timings(session: &mut Session, &(name, template, sizes): &Case, folder: &Path) -> Vec<Timing> {
    let has_module = ["PHI", "INTEGRAL", "TALL", "CURVE", "FROBENIUS"]
        .iter()
        .any(|word| template.contains(word));
    let ranks =
        session.sizes(&RANKS[..if has_module || template.contains("RANK") { 2 } else { 1 }], 1);
    let is_fit = |q: &&str| {
        !template.starts_with("small-q")
            || FiniteField::parse(q).is_ok_and(|base| base.order() < 10u8.into())
    };
    let mut found = Vec::new();
    for q in session.sizes(&FIELDS, 2).into_iter().filter(is_fit) {
        for (rank, is_degenerate) in ranks
            .iter()
            .flat_map(|&rank| [(rank, false), (rank, true)])
            .filter(|kind| has_module || !kind.1)
        {
            let kind = if is_degenerate { ", degenerate" } else { "" };
            let label = format!("{name} {template}: q = {q}, r = {rank}{kind}");
            let mut at = |n| {
                time(
                    session,
                    (name, template),
                    &label,
                    Setting { q, rank, is_degenerate, n, folder },
                )
            };
            let Some(small) = at(sizes[0]) else { continue };
            let Some(large) = (if small.is_finite() { at(sizes[1]) } else { Some(small) }) else {
                continue;
            };
            let exponent = (large / small).ln() / (sizes[1] as f64 / sizes[0] as f64).ln();
            found.push(Timing { label, seconds: [small, large], exponent });
        }
    }
    found
}

pub(super) fn run(session: &mut Session) -> Result<()> {
    let folder = tempfile::tempdir()?;
    session.budget = session.budget.min(BUDGET);
    let all = session.each(CASES, |session, case| Ok(timings(session, case, folder.path())))?;
    let usual = Vec::from_iter(
        all.iter().map(|timings| median(timings.iter().map(|timing| timing.seconds[1]))),
    );
    let excesses = all.iter().zip(&usual).flat_map(|(timings, usual)| {
        timings.iter().map(move |timing| (timing.seconds[1] / usual.min(1.0), timing))
    });
    let mut outliers = Vec::from_iter(excesses);
    outliers.sort_by(|a, b| b.0.total_cmp(&a.0));
    let row = |(excess, timing): &(f64, &Timing)| {
        let excess = if excess.is_finite() { format!("{excess:.0}×") } else { "–".to_owned() };
        vec![timing.label.clone(), shown(timing.seconds[0]), shown(timing.seconds[1]), excess]
    };
    let shown_rows = outliers.iter().filter(|(excess, _)| !excess.is_finite()).count() + OUTLIERS;
    session.text("The slowest settings, against the median of their case at its larger size.");
    session.table(
        ["Setting", "Smaller n", "Larger n", "Against the median"],
        outliers.iter().take(shown_rows).map(row).collect(),
    );

    let row =
        |((&(name, template, [small, large]), timings), usual): ((&Case, &Vec<Timing>), &f64)| {
            let exponents = || {
                timings.iter().map(|timing| timing.exponent).filter(|exponent| exponent.is_finite())
            };
            let [typical, worst] = [median(exponents()), exponents().fold(f64::NAN, f64::max)]
                .map(|exponent| format!("{exponent:.1}"));
            vec![
                format!("{name} {template}"),
                format!("{small}, {large}"),
                timings.len().to_string(),
                shown(*usual),
                typical,
                worst,
            ]
        };
    session.text("The exponent of n between the two sizes. Settings in which the operation is refused are left out.");
    session.table(
        ["Case", "n", "Settings", "Median time", "Median exponent", "Worst exponent"],
        CASES.iter().zip(&all).zip(&usual).map(row).collect(),
    );
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_operation_has_a_case_that_runs() {
        let folder = tempfile::tempdir().unwrap();
        for operation in drinfeld_ops::operations() {
            let runs = |&(name, template, [n, _]): &Case| {
                let run = |q, seed| {
                    let setting =
                        Setting { q, rank: 2, is_degenerate: false, n, folder: folder.path() };
                    anyhow::Ok(
                        call(name, &setting.flags(template, &mut Random::new(seed))?)?
                            .run(&Context::default())?,
                    )
                };
                name == operation.name
                    && FIELDS[..3].iter().any(|q| (0..3).any(|seed| run(q, seed).is_ok()))
            };
            assert!(CASES.iter().any(runs), "{} has no case that runs", operation.name);
        }
    }
}
