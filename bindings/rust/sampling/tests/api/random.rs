use sampling::rand_core::{Rng as _, SeedableRng};
use sampling::{Distribution, ErrorKind, Result, Rng, select};

use crate::support::*;

#[test]
fn a_seed_gives_the_bits_of_the_c_program() -> Result<()> {
    let mut rng = Rng::new(42, 7)?;
    let (mut words, mut normals) = ([0; 3], [0.0; 3]);
    rng.fill_bits(&mut words)?;
    assert_eq!(rng.clone().normal().to_bits(), reference("normals")[0]);
    rng.fill_normal(&mut normals)?;
    assert_eq!(reference("bits"), words);
    assert_eq!(reference("normals"), bits(&normals));
    assert!(select::simple(&mut rng, 1000, 3)?.iter().map(|&index| index as u64).eq(reference("indices")));
    Ok(())
}

#[test]
fn rand_core_draws_from_the_raw_stream() -> Result<()> {
    let words = reference("bits");
    let mut rng = Rng::from_seed((42u128 | 7 << 64).to_le_bytes());
    assert_eq!(rng.next_u64(), words[0]);
    assert_eq!(u64::from(rng.next_u32()), words[1] >> 32);
    let mut bytes = [0; 5];
    rng.fill_bytes(&mut bytes);
    assert_eq!(bytes, words[2].to_le_bytes()[..5]);
    assert_eq!(Rng::seed_from_u64(9).bits(), Rng::new(9, 0)?.bits());
    Ok(())
}

#[test]
fn single_draws_equal_bulk_ones() -> Result<()> {
    let (mut rng, mut bulk) = (Rng::new(1, 0)?, [0.0; 2]);
    rng.clone().fill_uniform(&mut bulk)?;
    assert_eq!(bulk, [rng.uniform(), rng.uniform()]);
    let gamma = Distribution::new("gamma", &[2.0, 3.0])?.draw(&mut rng.clone(), 1)?;
    assert_eq!(gamma, [rng.draw("gamma", &[2.0, 3.0])?]);
    Ok(())
}

#[test]
fn a_family_of_several_coordinates_needs_room_for_whole_points() -> Result<()> {
    let (mut rng, mut points) = (Rng::new(1, 0)?, [0.0; 6]);
    rng.fill_draws("dirichlet", &[1.0; 3], &mut points)?;
    assert_close(&[points[..3].iter().sum(), points[3..].iter().sum()], &[1.0, 1.0]);
    assert_bad_length(rng.draw("dirichlet", &[1.0; 3]), "out");
    Ok(())
}

#[test]
fn selections_have_their_structure() -> Result<()> {
    let rng = &mut Rng::new(1, 0)?;
    assert_eq!(select::sorted(rng, 5, 5)?, [0, 1, 2, 3, 4]);
    assert_eq!(select::with_replacement(rng, 1, 3)?, [0, 0, 0]);
    let spaced = select::systematic(rng, 30, 3)?;
    assert_eq!(spaced[1..], [spaced[0] + 10, spaced[0] + 20]);
    assert_eq!(select::weighted_with_replacement(rng, &[0.0, 0.0, 2.0], 2)?, [2, 2]);
    assert_eq!(select::weighted_successive(rng, &[1.0, 0.0, 1e100], 2)?, [2, 0]);
    assert_close(&select::pps_probabilities(&[1.0, 3.0, 100.0], 2)?, &[0.25, 0.75, 1.0]);
    assert_close(&select::pps_sampford_joint(&[0.5; 4], &[0, 3])?, &[0.5, 1.0 / 6.0, 1.0 / 6.0, 0.5]);
    assert_fails(select::simple(rng, usize::MAX, 1), ErrorKind::InvalidArgument, "population");
    assert_fails(select::simple(rng, 10, usize::MAX), ErrorKind::OutOfMemory, "memory");
    Ok(())
}

#[test]
fn a_shuffle_permutes_any_type() -> Result<()> {
    let rng = &mut Rng::new(1, 0)?;
    let ordered: Vec<_> = ('a'..='z').map(String::from).collect();
    let mut items = ordered.clone();
    select::shuffle(rng, &mut items)?;
    assert_ne!(items, ordered);
    items.sort();
    assert_eq!(items, ordered);
    select::shuffle(rng, &mut [(); 3])
}
