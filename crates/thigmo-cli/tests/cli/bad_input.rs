use crate::{Desk, ROOM};

#[test]
fn each_mistake_gets_one_line_and_status_2() {
    let desk = Desk::new();
    desk.write("cut.json", &ROOM[..100]);
    desk.write("bare.map", "type octile\nheight 1\nwidth 2\nmap\n..\n");
    let drive = "drive nav --start 0,0 --target 1,1 --radius 1 --clearance 1";
    for (words, cause) in [
        ("nav --radius -1", "radius is -1"),
        ("nav --radius nan", "radius is NaN"),
        ("nav --clearance 0", "clearance is 0"),
        ("nav --start 1,nan", "not a finite number"),
        ("nav --start 1,2,3", "3 coordinates"),
        ("search --target 1,2,3", "3 coordinates"),
        ("search --target 1e300,2", "the target has"),
        ("search --radius 0", "radius above 0"),
        ("nav room.json --start -0.75,1", "does not fit"),
        ("nav room.json --bounds 0,0:5,5", "outside the bounds"),
        ("nav room.json --bounds 0,0", "two corners"),
        ("nav room.json --tolerance 0.07", "0.0625"),
        ("nav --noise 1", "--tolerance"),
        ("nav --errors stop-short", "--tolerance"),
        ("nav --errors clumsy", "stop-short"),
        ("nav --scale 2", "--scale"),
        ("nav bare.map --start 1,1 --target 1,1", "--radius"),
        (
            "nav --planner feeler --storage dense",
            "--with and --storage",
        ),
        ("verify room.json", "not a thigmo journal"),
        ("verify absent.jsonl", "absent.jsonl"),
        ("bench maze --max-seconds -1", "--max-seconds"),
        ("bench room.json --radius 9", "--radius"),
        ("nav cut.json", "line 2"),
        ("nav absent.map", "absent.map"),
        ("nav bare.map", "thigmo info bare.map"),
        ("nav --max-moves -1", "whole number"),
        ("nav --max-travel -1", "--max-travel"),
        ("nav --look-ahead -1", "whole number"),
        ("nav --speed 0", "above 0, from 1e-6 to 1e6 (--speed)"),
        ("nav --speed 1 --turn-rate nan", "(--turn-rate)"),
        ("nav --speed 1 --bump-seconds -1", "(--bump-seconds)"),
        (&format!("{drive} --turn-rate 1"), "give it (--speed)"),
        ("bench maze --bump-seconds 1", "give it (--speed)"),
        ("nav --planer boxes", "--planner"),
        ("nav --planner a-star", "feeler, boxes"),
        ("nav --planner cbug --with greedy", "belong to"),
        ("nav --with quick", "quick"),
        ("cover --with gray", "gray"),
        ("cover --optimal", "--optimal"),
        ("nav house --planner bug1", "dimension"),
        ("nav --planner bug1 --journal run.jsonl", "straight moves"),
        (&format!("{drive} --planner cbug"), "straight moves"),
        (
            "drive nav --start 0 --target 1 --radius 1 --clearance 1",
            "2 to 8",
        ),
        ("drive nav --start 0,0 --radius 1 --clearance 1", "--target"),
        ("nav --plot run.gif", ".svg, .png or .html"),
        ("nav --path absent/route.csv", "create its folder"),
        ("nav room.json --path ./room.json", "overwritten"),
        ("nav --journal room.json", "not a thigmo journal"),
        ("replay absent.jsonl", "absent.jsonl"),
        ("info --at 1,2,3", "3 coordinates"),
        ("generate maze --dimension 9", "2 to 8"),
        ("generate lake", "corridors"),
        ("adversary nav --dimension 2", "--length"),
        ("bench maze --shard 0/2", "from 1 to N"),
        ("bench maze --output room.json", "left as it is"),
        ("bench maze --output room.json", "--output"),
    ] {
        let finished = desk.run(words);
        assert_eq!((finished.status, &*finished.out), (2, ""), "{words}");
        assert_eq!(finished.err.lines().count(), 1, "{words}: {}", finished.err);
        assert!(finished.err.contains(cause), "{words}: {}", finished.err);
    }
    assert_eq!(desk.read("room.json"), ROOM);
    assert_eq!(desk.0.path().read_dir().unwrap().count(), 3);
}
