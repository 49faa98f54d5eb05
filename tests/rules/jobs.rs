use team_console::domain::{
    allowance::Allowance,
    progress::{Progress, Step},
};

#[test]
fn an_item_is_handed_out_again_only_on_request() {
    let mut progress = Progress::new(3);
    assert_eq!([(); 4].map(|()| progress.take()), [Some(0), Some(1), Some(2), None]);
    progress.set(0, Step::Failed("no".into()));
    progress.set(1, Step::Unknown("lost".into()));
    progress.set(2, Step::Done(String::new()));
    assert_eq!(progress.tally().summary(), "1 of 3 done, 1 failed, 1 unknown");

    progress.requeue(|step| matches!(step, Step::Failed(_)));
    assert_eq!([(); 2].map(|()| progress.take()), [Some(0), None]);
    assert_eq!(progress.tally().settled(), 2);
}

#[test]
fn the_allowance_follows_headers_or_counts_for_itself() {
    let mut allowance = Allowance::new(0);
    (0..4749).for_each(|_| allowance.record(None, None, 1));
    assert!(!allowance.is_low());
    allowance.record(None, None, 2);
    assert!(allowance.is_low());
    allowance.record(None, None, 3_600_000);
    assert_eq!(allowance.remaining(), 4999);
    allowance.record(Some(100), Some(5), 3_600_001);
    assert!(allowance.is_low());
}
