//! The mutants of one small file.

use std::collections::BTreeSet;

use cofj_syntax::parse_java;

use super::choice::{Mutant, choose, mutations};

const SAMPLE: &str = r#"
import java.util.*;

public class Sample<T extends Comparable<T>> extends Base implements Runnable {
    private int size = 0;
    Map<String, ? extends T> table = new HashMap<>();

    @Override
    public void run() {
        Object list = new ArrayList<T>();
        int count = size > 0 ? this.size : table.keySet().size() + System.out.hashCode();
        if (list instanceof List) { take((List<T>) list, () -> count); } else { return; }
        switch (count) { case 1: break; default: take(null, list::hashCode); }
    }

    long take(List<T> list, Supplier<Integer> next) throws Exception {
        try { return next.get(); } catch (Error error) { throw error; }
    }
}
"#;

fn mutants(seed: u64, count: usize) -> Vec<Mutant> {
    choose(&[("Sample.java", SAMPLE)], seed, count)
}

fn names(seed: u64, count: usize) -> BTreeSet<String> {
    mutants(seed, count).into_iter().map(|it| it.name).collect()
}

#[test]
fn the_kinds_take_turns() {
    let names = names(1, mutations().count());
    for mutation in mutations() {
        let kind = format!(": {}: ", mutation.name);
        assert!(names.iter().any(|name| name.contains(&kind)), "there is no{kind}");
    }
}

#[test]
fn the_seed_decides_and_a_larger_count_only_adds() {
    assert!(names(1, 70).is_subset(&names(1, 100)));
    assert_ne!(names(1, 70), names(2, 70));
}

/// A syntax error is easy to find, so few mutants should have one.
#[test]
fn most_mutants_parse() {
    let mutants = mutants(1, 1000);
    let is_broken = |it: &&Mutant| !parse_java(&it.edit.apply(SAMPLE)).errors().is_empty();
    assert!(mutants.iter().filter(is_broken).count() * 8 < mutants.len());
}
