use rand::SeedableRng;
use rand::distr::{Distribution, StandardUniform};
use rand::rngs::SmallRng;
use rand_distr::{Exp1, Gamma, StandardNormal};

fn fill(out: &mut [f64], law: impl Distribution<f64>) {
    let mut rng = SmallRng::seed_from_u64(out[0].to_bits());
    for value in out {
        *value = law.sample(&mut rng);
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn rand_distr_fill(family: u8, shape: f64, n: usize, out: *mut f64) {
    // SAFETY: the benchmark passes an array of n.
    let out = unsafe { std::slice::from_raw_parts_mut(out, n) };
    match family {
        b'u' => fill(out, StandardUniform),
        b'n' => fill(out, StandardNormal),
        b'e' => fill(out, Exp1),
        _ => fill(out, Gamma::new(shape, 1.0).expect("a positive shape")),
    }
}
