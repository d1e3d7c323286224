use crate::{Desk, ROOM};

#[test]
fn the_status_says_whether_a_journal_bears_out_its_outcome() {
    let desk = Desk::new();
    desk.write("split.json", &ROOM.replace("[-0.5, 4]", "[-0.5, 6]"));
    for (run, status, outcome) in [
        ("nav split.json", 1, "unreachable"),
        ("search room.json", 0, "reached"),
        ("cover split.json --sensor stop", 0, "covered"),
    ] {
        desk.write("run.jsonl", "");
        desk.json(&format!("{run} --journal run.jsonl --max-moves 4"), 3);
        assert_eq!(desk.json("verify run.jsonl", 0)["finding"], "no_claim");

        let claim = format!("{{\"outcome\":\"{outcome}\"}}\n");
        desk.write("forged.jsonl", &(desk.read("run.jsonl") + &claim));
        assert_eq!(
            desk.json("verify forged.jsonl", 1)["finding"],
            "refuted",
            "{run}"
        );

        desk.json(&format!("{run} --journal run.jsonl"), status);
        let found = desk.json("verify run.jsonl", 0);
        assert_eq!(
            [&found["finding"], &found["outcome"]],
            ["confirmed", outcome]
        );

        let impossible = desk
            .read("run.jsonl")
            .replacen(r#"{"at":[-"#, r#"{"at":[-7"#, 1);
        desk.write("forged.jsonl", &impossible);
        let finished = desk.run("verify forged.jsonl");
        assert_eq!(finished.status, 1, "{}", finished.err);
        assert!(
            finished.out.contains("impossible answer"),
            "{}",
            finished.out
        );
    }
}
