use std::convert::Infallible;
use std::ffi::CStr;
use std::ops::{Deref, DerefMut};
use std::{fmt, ptr};

use rand_core::{SeedableRng, TryRng, utils};

use crate::ffi::Handle;
use crate::{Distribution, Result, sys};

/// The library's generator, which is not for cryptography. Its methods are those of [`RngRef`], and it implements
/// [`rand_core::Rng`].
#[derive(Debug)]
pub struct Rng(Handle<sys::sampling_rng>);

impl Rng {
    /// Every pair of seed and stream gives an independent generator.
    pub fn new(seed: u64, stream: u64) -> Result<Self> {
        unsafe { create!(sampling_rng_new(seed, stream)) }.map(Self)
    }
}

impl Clone for Rng {
    fn clone(&self) -> Self {
        RngRef::to_owned(self)
    }
}

impl Deref for Rng {
    type Target = RngRef;

    fn deref(&self) -> &RngRef {
        unsafe { &*RngRef::at(self.0.as_ptr().cast_mut()) }
    }
}

impl DerefMut for Rng {
    fn deref_mut(&mut self) -> &mut RngRef {
        unsafe { RngRef::lent(self.0.as_mut_ptr()) }
    }
}

impl std::borrow::Borrow<RngRef> for Rng {
    fn borrow(&self) -> &RngRef {
        self
    }
}

/// These panic where [`Rng::new`] would fail.
impl SeedableRng for Rng {
    /// The seed and then the stream, both little-endian.
    type Seed = [u8; 16];

    fn from_seed(seed: Self::Seed) -> Self {
        let [seed, stream] = utils::read_words(&seed);
        Self::new(seed, stream).expect("the generator could not be made")
    }

    /// Stream 0 of that seed.
    fn seed_from_u64(seed: u64) -> Self {
        Self::from_seed(u128::from(seed).to_le_bytes())
    }
}

/// A borrowed generator: what an [`Rng`] dereferences to, and what a closure is lent. A closure cannot keep it:
///
/// ```compile_fail,E0521
/// let kept = std::sync::Mutex::new(None);
/// sampling::Distribution::from_draw(1, |rng, _| *kept.lock().unwrap() = Some(rng));
/// ```
///
/// Nor can it move it:
///
/// ```compile_fail,E0277
/// let _ = |a: &mut sampling::RngRef, b: &mut sampling::RngRef| std::mem::swap(a, b);
/// ```
// Its address is the C generator, so it is unsized: a moved one would point at the stack.
#[repr(transparent)]
pub struct RngRef([()]);

/// These are drawn without allocating, even for their names.
const SCALAR_FAMILIES: [&CStr; 16] = [
    c"normal",
    c"gamma",
    c"beta",
    c"uniform",
    c"lognormal",
    c"truncated_normal",
    c"exponential",
    c"student_t",
    c"cauchy",
    c"bernoulli",
    c"binomial",
    c"poisson",
    c"hypergeometric",
    c"categorical",
    c"log_gamma",
    c"log_beta",
];

impl RngRef {
    fn at(raw: *mut sys::sampling_rng) -> *mut Self {
        ptr::slice_from_raw_parts_mut(raw.cast::<()>(), 0) as *mut Self
    }

    /// # Safety
    /// `raw` is live for `'a`, and nothing else uses it meanwhile.
    pub(crate) unsafe fn lent<'a>(raw: *mut sys::sampling_rng) -> &'a mut Self {
        unsafe { &mut *Self::at(raw) }
    }

    pub(crate) fn as_mut_ptr(&mut self) -> *mut sys::sampling_rng {
        ptr::from_mut(self).cast()
    }

    /// The next word of the raw stream.
    pub fn bits(&mut self) -> u64 {
        unsafe { sys::sampling_rng_bits(self.as_mut_ptr()) }
    }

    /// Uniform in (0, 1), never 0 or 1.
    pub fn uniform(&mut self) -> f64 {
        unsafe { sys::sampling_rng_uniform(self.as_mut_ptr()) }
    }

    /// Standard normal.
    pub fn normal(&mut self) -> f64 {
        unsafe { sys::sampling_rng_normal(self.as_mut_ptr()) }
    }

    /// [`bits`](Self::bits) in bulk.
    pub fn fill_bits(&mut self, out: &mut [u64]) -> Result<()> {
        unsafe { call!(sampling_rng_fill_bits(self.as_mut_ptr(), out.len(), out.as_mut_ptr())) }
    }

    /// [`uniform`](Self::uniform) in bulk.
    pub fn fill_uniform(&mut self, out: &mut [f64]) -> Result<()> {
        unsafe { call!(sampling_rng_fill_uniform(self.as_mut_ptr(), out.len(), out.as_mut_ptr())) }
    }

    /// [`normal`](Self::normal) in bulk.
    pub fn fill_normal(&mut self, out: &mut [f64]) -> Result<()> {
        unsafe { call!(sampling_rng_fill_normal(self.as_mut_ptr(), out.len(), out.as_mut_ptr())) }
    }

    /// One draw of a family of [`Distribution::new`] that has one coordinate.
    pub fn draw(&mut self, family: &str, parameters: &[f64]) -> Result<f64> {
        let mut value = [f64::NAN];
        self.fill_draws(family, parameters, &mut value).map(|()| value[0])
    }

    /// Fills `out` with whole points of any family.
    pub fn fill_draws(&mut self, family: &str, parameters: &[f64], out: &mut [f64]) -> Result<()> {
        let Some(name) = SCALAR_FAMILIES.iter().find(|name| name.to_bytes() == family.as_bytes()) else {
            return Distribution::new(family, parameters)?.fill(self, out);
        };
        let (rng, n, count) = (self.as_mut_ptr(), parameters.len(), out.len());
        unsafe { call!(sampling_rng_draw(rng, name.as_ptr(), n, parameters.as_ptr(), count, out.as_mut_ptr())) }
    }
}

impl ToOwned for RngRef {
    type Owned = Rng;

    /// A generator that will yield just what this one yields from here on.
    fn to_owned(&self) -> Rng {
        let raw = ptr::from_ref(self).cast();
        Rng(unsafe { create!(sampling_rng_copy(raw)) }.expect("the generator could not be copied"))
    }
}

impl TryRng for RngRef {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok((self.bits() >> 32) as u32)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.bits())
    }

    fn try_fill_bytes(&mut self, out: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(out, || self.try_next_u64())
    }
}

impl fmt::Debug for RngRef {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RngRef({self:p})")
    }
}
