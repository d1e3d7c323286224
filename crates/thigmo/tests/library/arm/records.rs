use super::{finch, planar, reach, sensing, shelf, shelf_task, swing, wall, with_arm};
use crate::{assert_confirmed, journal_of, places};
use thigmo::{FeltMap, Memory, PictureFormat, Prior, Run};

#[test]
fn a_run_that_is_broken_off_resumes_as_if_it_were_not() {
    let believing = || {
        let mut options = finch();
        (options.prior, options.memory) = (Some(Prior::new(wall(0.95))), Some(Memory::new()));
        options
    };
    let whole = reach(&believing(), "link");
    let ((_folder, journal), mut options) = (journal_of(""), believing());
    options.journal = Some(journal.clone());
    for moves in [2, whole.summary().moves / 2] {
        options.budget.moves = Some(moves);
        shelf()
            .simulate(&shelf_task(), &options, &sensing("link"))
            .unwrap();
    }
    (options.budget.moves, options.prior) = (None, None);
    assert_eq!(
        places(reach(&options, "link").route()),
        places(whole.route())
    );
    assert_confirmed(&journal);

    let replayed = Run::from_journal(&journal).unwrap();
    assert!(replayed.arm_touches().eq(whole.arm_touches()) && replayed.prior().is_some());
    options.arm = Some(planar(false));
    let message = wall(0.7)
        .simulate(&swing(), &options, &sensing("link"))
        .unwrap_err()
        .to_string();
    assert!(message.contains("it has another arm"), "{message}");
}

#[test]
fn the_stored_files_of_an_arm_open() {
    let (folder, journal) = journal_of(include_bytes!("../../fixtures/journal-with-arm.jsonl"));
    assert_confirmed(&journal);
    let run = Run::from_journal(&journal).unwrap();
    assert_eq!(
        Vec::from_iter(run.arm().unwrap().joints()),
        ["shoulder", "elbow"]
    );
    assert!(
        run.arm_touches()
            .all(|(link, point)| link == Some(2) && point.is_some())
    );

    let (memory, map) = (
        folder.path().join("arm.memory"),
        folder.path().join("felt.ply"),
    );
    std::fs::write(
        &memory,
        include_bytes!("../../fixtures/format-1-with-arm.memory"),
    )
    .unwrap();
    let saved = FeltMap::open(&memory)
        .unwrap()
        .save(map, &Default::default())
        .unwrap();
    assert!(saved.touches > 0 && saved.touches as u64 == run.summary().contacts);
}

#[test]
fn pictures_show_the_arm_and_what_it_believed() {
    let run = wall(0.7)
        .simulate(&swing(), &with_arm(&planar(false)), &sensing("link"))
        .unwrap();
    let [svg, html] = [PictureFormat::Svg, PictureFormat::Html]
        .map(|it| String::from_utf8(run.picture(it)).unwrap());
    assert!(
        [">arm<", "believed solid", "2 joints"]
            .iter()
            .all(|words| svg.contains(words))
    );
    let data = html.split(r#"type="application/json">"#).nth(1).unwrap();
    let data: serde_json::Value =
        serde_json::from_str(data.split("</script>").next().unwrap()).unwrap();
    let list = |key: &str| data["arm"][key].as_array().unwrap();
    assert_eq!(
        (list("limbs").len(), list("poses").last()),
        (3, Some(&serde_json::json!([1.2, 0.0])))
    );
    assert!(!list("hunches").is_empty());
}
