use crate::Desk;

const HALL: &str = "type octile\nheight 3\nwidth 5\nmap\n..@..\n..@..\n.....\n";

/// The outcome column of each row.
fn outcomes(rows: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(rows.as_bytes());
    let column = reader
        .headers()
        .unwrap()
        .iter()
        .position(|name| name == "outcome")
        .unwrap();
    reader
        .records()
        .map(|row| row.unwrap()[column].to_owned())
        .collect()
}

#[test]
fn rows_that_cannot_be_run_are_reported_and_kept() {
    let desk = Desk::new();
    desk.write("hall.map", HALL);
    let rows = [
        "hall.map 5 3 0 0 4 0",
        "hall.map 5 3 2 0 4 0",
        "gone.map 5 3 0 0 4 0",
        "nonsense",
    ];
    desk.write(
        "=a.scen",
        &format!(
            "version 1\n{}",
            rows.map(|row| format!("0 {row} 6.8\n")).concat()
        ),
    );
    let finished = desk.run("bench =a.scen --planner feeler --jobs 1");
    assert_eq!(
        (finished.status, finished.err.lines().count()),
        (0, 3),
        "{}",
        finished.err
    );
    let written = desk.read("bench.csv");
    assert_eq!(outcomes(&written), ["reached", "error", "error", "error"]);
    assert!(
        written
            .lines()
            .skip(1)
            .all(|row| row.starts_with("'=a.scen,"))
    );
    assert!(finished.out.contains("| feeler") && desk.read("bench.svg").contains("feeler"));

    desk.write("gone.map", HALL);
    assert_eq!(
        desk.run("bench =a.scen --planner feeler")
            .err
            .lines()
            .count(),
        2
    );
    assert_eq!(outcomes(&desk.read("bench.csv"))[4..], ["reached"]);
}

#[test]
fn an_interrupted_benchmark_repeats_no_run() {
    let desk = Desk::new();
    let bench =
        "bench balls --seeds 3 --planner feeler --with greedy,diagonals --storage dense,sparse";
    assert_eq!(desk.run(bench).status, 0);
    let whole = desk.read("bench.csv");
    assert_eq!(outcomes(&whole), ["reached"; 9]);
    let cut = &whole[..whole.len() / 2];
    desk.write("bench.csv", cut);
    assert_eq!(desk.run(bench).status, 0);
    let resumed = desk.read("bench.csv");
    assert!(resumed.starts_with(cut.rsplit_once('\n').unwrap().0));
    assert_eq!(outcomes(&resumed), ["reached"; 9]);
}

#[test]
fn shards_share_out_the_work_and_join_up() {
    let desk = Desk::new();
    let bench = "bench room.json --seeds 5";
    let shards = [1, 2].map(|part| {
        assert_eq!(desk.run(&format!("{bench} --shard {part}/2")).status, 0);
        desk.read(&format!("bench-{part}-of-2.csv"))
    });
    assert_eq!(shards.each_ref().map(|rows| outcomes(rows).len()), [6, 4]);
    desk.write("bench.csv", &shards.concat());
    assert!(desk.run(bench).out.contains("5 of 5 tasks"));
    assert_eq!(desk.read("bench.csv"), shards.concat());
}

#[test]
fn rows_that_went_through_a_spreadsheet_resume_or_are_refused_with_the_cause() {
    let desk = Desk::new();
    let bench = "bench balls --seeds 1 --planner feeler";
    assert_eq!(desk.run(bench).status, 0);
    let clean = desk.read("bench.csv");
    let quoted = clean
        .lines()
        .map(|line| format!("\"{}\"\r\n", line.replace(',', "\",\"")));
    let saved = format!("\u{feff}{},,,\r\n", String::from_iter(quoted));
    desk.write("bench.csv", &saved);
    assert_eq!((desk.run(bench).status, desk.read("bench.csv")), (0, saved));
    for (text, cause) in [
        (clean.replace(',', ";"), "line 1: this is not the header"),
        (
            clean.replace(",0.25,", ",n/a,"),
            "line 2: the radius is \"n/a\"",
        ),
        (clean.replace(",0.25,", ","), "16 columns"),
        (clean.replace(",1\n", ",2\n"), "the format is 2"),
    ] {
        desk.write("bench.csv", &text);
        let refusal = desk.run(bench).err;
        assert!(refusal.contains(cause), "{refusal}");
        assert_eq!(desk.read("bench.csv"), text);
    }
}

#[test]
fn rows_of_format_1_are_not_run_again() {
    let (desk, rows) = (Desk::new(), include_str!("../fixtures/bench-format-1.csv"));
    desk.write("bench.csv", rows);
    let options = "--sensor STOP --tolerance 0.01 --noise 3 --max-moves 30 --unknown solid";
    assert_eq!(
        desk.run(&format!(
            "bench balls --seeds 2 --with greedy --planner feeler {options}"
        ))
        .status,
        0
    );
    assert_eq!(desk.read("bench.csv"), rows);
}

#[test]
fn rows_of_format_2_are_not_run_again() {
    let (desk, rows) = (Desk::new(), include_str!("../fixtures/bench-format-2.csv"));
    desk.write("bench.csv", rows);
    let finished = desk.run("bench balls --seeds 2 --planner feeler --speed 0.3");
    assert!(finished.out.contains("| robot s |"));
    assert_eq!(desk.read("bench.csv"), rows);
}

#[test]
fn a_pace_adds_times_to_a_file_of_format_1_and_loses_no_row() {
    let (desk, old) = (Desk::new(), include_str!("../fixtures/bench-format-1.csv"));
    desk.write("bench.csv", old);
    let plain = "bench balls --seeds 2 --planner feeler --sensor stop --tolerance 0.01 --noise 3 --max-moves 30";
    let timed = format!("{plain} --errors wander --speed 0.3 --look-ahead 4 --max-travel 99");
    assert!(desk.run(&timed).out.contains("| robot s |"));
    let new = desk.read("bench.csv");
    let widened = (old.replace(",format\n", ",seconds,format\n")).replace(",1\n", ",,2\n");
    let added = new.strip_prefix(&widened).expect(&new);
    assert_eq!(added.matches("bump-seconds 2; corners foretold").count(), 2);
    for row in added.lines() {
        assert!(row.rsplit(',').nth(1).unwrap().parse::<f64>().unwrap() > 1.0);
    }
    // Neither is run again, also where shards of both formats were joined.
    for rows in [new.clone(), format!("{old}{new}")] {
        desk.write("bench.csv", &rows);
        assert!(desk.run(&timed).out.contains("| robot s |"));
        let finished = desk.run(plain);
        assert!(finished.status == 0 && !finished.out.contains("robot s"));
        assert_eq!(desk.read("bench.csv"), rows);
    }
    desk.write("bench.csv", &new[..new.len() - 3]);
    assert_eq!(desk.run(&timed).status, 0);
    assert_eq!(outcomes(&desk.read("bench.csv")), outcomes(&new));
}

#[test]
fn rows_of_different_priors_are_never_mixed_up() {
    let desk = Desk::new();
    let rows_after = |prior: &str| {
        let finished = desk.run(&format!(
            "bench room.json --seeds 1 --planner dstar-lite {prior}"
        ));
        assert_eq!(finished.status, 0, "{prior}: {}", finished.err);
        outcomes(&desk.read("bench.csv")).len()
    };
    desk.run("age room.json --output old.json");
    let priors = [
        "",
        "--prior exact",
        "--prior stale",
        "--prior stale --prior-seed 1",
        "--prior wrong",
        "--prior old.json",
    ];
    assert_eq!(priors.map(rows_after), [1, 2, 3, 4, 5, 6]);
    assert_eq!(priors.map(rows_after), [6; 6]);
    desk.run("age room.json --seed 1 --output old.json");
    assert_eq!(rows_after("--prior old.json"), 7);
    assert_eq!(outcomes(&desk.read("bench.csv")), ["reached"; 7]);
}
