use sampling::{Batch, Moments, Reservoir, Result, edge_ids};

use crate::support::*;

#[test]
fn moments_merge_and_survive_storage() -> Result<()> {
    let options = defaults().set("covariance", true);
    let (mut first, mut second) = (Moments::new(2, &options)?, Moments::new(2, &options)?);
    first.add(&[1.0, 10.0])?;
    second.add(&[2.0, 8.0, 3.0, 6.0])?;
    first.merge(&Moments::from_bytes(&second.to_bytes()?)?)?;
    assert_close(&first.summarize()?["mean"], &[2.0, 8.0]);
    assert_close(&first.covariance()?, &[1.0, -2.0, -2.0, 4.0]);
    assert_bad_length(first.add(&[1.0; 3]), "points");
    Ok(())
}

fn place(store: &mut [i64], slots: Vec<Option<usize>>, items: &[i64]) {
    slots
        .into_iter()
        .zip(items)
        .filter_map(|(slot, &item)| Some((slot?, item)))
        .for_each(|(at, item)| store[at] = item);
}

#[test]
fn slots_track_the_items_through_a_merge() -> Result<()> {
    let shard = |ids: &[i64]| -> Result<_> {
        let (mut reservoir, mut store) = (Reservoir::new("simple", 6, 1, &defaults())?, [-1; 6]);
        place(&mut store, reservoir.add(Batch::new(ids.len()).ids(ids))?, ids);
        Ok((reservoir, store))
    };
    let ids = Vec::from_iter(100..160);
    let ((mut merged, mut store), (other, other_store)) = (shard(&ids[..30])?, shard(&ids[30..])?);
    place(&mut store, merged.merge(&Reservoir::from_bytes(&other.to_bytes()?)?)?, &other_store);
    let kept = merged.read()?;
    assert_eq!(kept.ids, shard(&ids)?.0.read()?.ids);
    assert!(kept.slots.iter().map(|&slot| store[slot]).eq(kept.ids));
    assert_eq!(merged.seen(), 60);
    assert_close(merged.design()?.weights(), &[10.0; 6]);
    Ok(())
}

#[test]
fn values_and_strata_follow_their_items() -> Result<()> {
    let mut reservoir = Reservoir::new("weighted", 1, 1, &defaults().set("dim", 2))?;
    let batch = Batch::new(3).weights(&[0.0, 1.0, 1.0]).strata(&[7, 7, 4]).values(&[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]);
    assert_eq!(reservoir.add(batch)?, [None, Some(0), Some(1)]);
    let kept = reservoir.read()?;
    assert_eq!((kept.ids, kept.strata, kept.values), (vec![1, 2], vec![7, 4], vec![3.0, 4.0, 5.0, 6.0]));
    assert_bad_length(reservoir.add(batch.ids(&[1])), "ids");
    assert_bad_length(reservoir.add(batch.weights(&[1.0])), "weights");
    assert_bad_length(reservoir.add(batch.strata(&[1])), "strata");
    assert_bad_length(reservoir.add(batch.values(&[1.0; 3])), "values");
    Ok(())
}

#[test]
fn only_a_directed_edge_differs_from_its_reverse() -> Result<()> {
    for directed in [false, true] {
        let ids = edge_ids(&[1, 2], &[2, 1], directed)?;
        assert_eq!(ids[0] != ids[1], directed);
    }
    assert_bad_length(edge_ids(&[1, 2], &[2], true), "to");
    Ok(())
}
