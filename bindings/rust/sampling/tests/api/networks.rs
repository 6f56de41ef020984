use std::sync::{Arc, OnceLock};

use sampling::{ErrorKind, Graph, Result, Subnetwork};

use crate::support::*;

/// A triangle 10, 11, 12 with a tail to 13, and 99 alone.
fn kite() -> Result<Graph<'static>> {
    Graph::new(&[10, 11, 12, 12], &[11, 12, 10, 13], &[99], &defaults())
}

#[test]
fn a_census_gives_the_totals() -> Result<()> {
    let mut census = Subnetwork::new(&kite()?, "nodes", 1, &defaults().set("n", 5))?;
    assert_eq!((census.ending(), census.nodes(), census.edges()), ("unfinished", &[][..], &[][..]));
    census.run()?;
    assert_eq!(census.weights()?, [1.0; 5]);
    assert_eq!(census.estimate("total", None, &defaults())?["estimate"], [5.0]);
    assert_eq!(census.estimate("edge_total", None, &defaults())?["estimate"], [4.0]);
    let degrees = Vec::from_iter(census.degrees().iter().map(|&degree| degree as f64));
    assert_close(&census.estimate("mean", Some(&degrees), &defaults())?["estimate"], &[1.6]);
    assert_fails(census.estimate("mean", Some(&[1.0]), &defaults()), ErrorKind::InvalidArgument, "5");
    assert_eq!(kite()?.get("components")?, 2.0);
    assert_bad_length(Graph::new(&[1, 2], &[3], &[], &defaults()), "to");
    Ok(())
}

#[test]
fn a_referral_chooses_the_path() -> Result<()> {
    let mut sample = Subnetwork::new(
        &kite()?,
        "snowball",
        1,
        &defaults().set("seeds", 10).set("waves", 9).set("edge_set", "followed"),
    )?;
    sample.set_referral(|node, wave, neighbors, refer| {
        assert_eq!(node, 10 + wave as i64);
        refer.iter_mut().zip(neighbors).for_each(|(refer, &neighbor)| *refer = neighbor == node + 1);
    })?;
    sample.run()?;
    assert_eq!(sample.nodes(), [10, 11, 12, 13]);
    assert_eq!(sample.waves(), [0, 1, 2, 3]);
    assert_eq!(sample.degrees(), [2, 2, 3, 1]);
    assert!(sample.recruiters().eq([None, Some(0), Some(1), Some(2)]));
    assert_eq!(sample.edges(), [[10, 11], [11, 12], [12, 13]]);
    Ok(())
}

#[test]
fn a_crawl_outlives_its_graph_and_resumes_after_its_budget() -> Result<()> {
    let mut asked = Vec::new();
    let graph = Graph::from_neighbors(&[], &defaults().set("directed", true), |node| {
        asked.push(node);
        (node < 3).then(|| vec![node + 1])
    })?;
    let mut sample =
        Subnetwork::new(&graph, "snowball", 1, &defaults().set("seeds", 0).set("waves", 9).set("budget", 2))?;
    drop(graph);
    sample.run()?;
    assert_eq!(sample.ending(), "budget");
    sample.run()?;
    assert_eq!(sample.nodes(), [0, 1, 2]);
    drop(sample);
    assert_eq!(asked, [0, 1, 2, 3]);
    Ok(())
}

#[test]
fn a_graph_used_from_its_own_closure_gives_an_error() -> Result<()> {
    let shared = Arc::new(OnceLock::<Graph>::new());
    let own = Arc::downgrade(&shared);
    let graph = Graph::from_neighbors(&[], &defaults(), move |_| {
        own.upgrade().unwrap().get().unwrap().get("nodes")?;
        Ok(None)
    })?;
    let error =
        Subnetwork::new(shared.get_or_init(|| graph), "snowball", 1, &defaults().set("seeds", 0).set("waves", 9))?
            .run();
    let inner = error.unwrap_err().into_source().unwrap().downcast::<sampling::Error>().unwrap();
    assert_eq!(inner.kind(), ErrorKind::InvalidState);
    Ok(())
}

#[test]
fn a_field_sample_is_weighted_by_inverse_degree() -> Result<()> {
    let sample = Subnetwork::from_recruitment(&[None, Some(0), Some(0)], &[2, 4, 4])?;
    assert_close(&sample.estimate("proportion", Some(&[1.0, 0.0, 0.0]), &defaults())?["estimate"], &[0.5]);
    assert_bad_length(Subnetwork::from_recruitment(&[None], &[]), "degrees");
    assert_fails(Subnetwork::from_recruitment(&[Some(usize::MAX)], &[1]), ErrorKind::InvalidArgument, "recruiter");
    Ok(())
}
