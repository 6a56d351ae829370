#!/usr/bin/env python3
"""Time and memory at one size and at ten times that size. Exit 1 if either grows over twenty times."""

import random
import shutil
import sys
from pathlib import Path

from measure import SEED, arguments, duration, heading, medians, random_dfa, row, watched, write_table

# Ten times the work outgrows the caches, and so takes somewhat more than ten times as long.
MOST_GROWTH = 20
options = arguments(__doc__)


def table(states):
    write_table("table.txt", random_dfa(states))
    return ["info", "table.txt"]


def two_tables(states):
    return ["equiv", table(states)[1], "table.txt"]


def cycle(states):
    """Hashing tells few of these states apart, so Hopcroft's algorithm does all the work."""
    write_table("table.txt", [(q == 0, (q + 1) % states, q) for q in range(states)])
    return ["info", "table.txt"]


def word(length):
    draw = random.Random(SEED).random
    Path("word.txt").write_text("".join("ab"[draw() < 0.5] for _ in range(length)) + "abb")
    return ["run", "(a+b)*abb", "--words", "word.txt"]


def suffix(number):
    return f"{number + 2:b}"[1:].replace("0", "a").replace("1", "b")


def write_set(exercises):
    lines = (
        f'(id: "q{number}", title: "An ending", statement: "Give the words that end with {suffix(number)}.", '
        f'hints: ["What may come first?"], task: Design(language: "{{w in {{a,b}}* | ends({suffix(number)})}}")),\n'
        for number in range(exercises)
    )
    Path("set.ron").write_text(f'(version: 1, title: "Endings", exercises: [\n{"".join(lines)}])')


def linted(exercises):
    write_set(exercises)
    return ["lint", "set.ron"]


def listed(exercises):
    write_set(exercises)
    return ["list", "--set", "set.ron"]


def graded(students):
    """Ten exercises each. Four answers in ten are wrong, and get their findings."""
    write_set(10)
    draw = random.Random(SEED).random
    shutil.rmtree("class", ignore_errors=True)
    for student in range(students):
        folder = Path(f"class/s{student:05}")
        folder.mkdir(parents=True)
        for number in range(10):
            starts = ["(a+b)*"] * 3 + ["(a*b*)*", "(b+a)*", "(a*b)*a*", "a*b*", "(ab)*", "(a+b)", "b*"]
            (folder / f"q{number}.txt").write_text(starts[int(draw() * 10)] + suffix(number))
    return ["grade", "set.ron", "class"]


ROWS = [
    ("`info` on a random table", "states", table, 100_000),
    ("`info` on a table that is one cycle", "states", cycle, 100_000),
    ("`equiv` on two tables", "states", two_tables, 100_000),
    ("`run` on a word", "symbols", word, 1_000_000),
    ("`lint` on a set", "exercises", linted, 1_000),
    ("`list` with a set", "exercises", listed, 1_000),
    ("`grade` on a class", "students", graded, 100),
    ("`grade` on a class", "students", graded, 1_000),
]


def measured(prepare, size):
    command = [options.program, *prepare(size)]
    run = watched(command)
    assert run.code == 0, run
    seconds, _ = medians([command], 3)[0]
    return seconds, run.mebibytes


heading("work", "size", "at that size", "at ten times", "time grows", "memory grows")
missed = False
for name, unit, prepare, size in ROWS:
    if options.wanted(name):
        small, large = measured(prepare, size), measured(prepare, size * 10)
        growth = [after / before for before, after in zip(small, large)]
        figures = [f"{duration(seconds)}, {memory:.0f} MiB" for seconds, memory in (small, large)]
        row(name, f"{size:,} {unit}", *figures, *(f"{times:.1f}×" for times in growth))
        missed |= max(growth) > MOST_GROWTH
sys.exit(missed)
