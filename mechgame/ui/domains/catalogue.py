"""What each domain's page says."""

from dataclasses import dataclass, field
from typing import Any

from mechgame.mechanisms.base import Method
from mechgame.mechanisms.samples import sample

METHODS = {
    Method.GAME_FIRST: "the game is played first, and its residue seeds everything that follows",
    Method.GAME_LAST: "the reports fix the chances, and then the game makes the draw",
    Method.INTERLEAVED: "a small game is played at each step of the mechanism",
}


@dataclass(frozen=True)
class Variant:
    key: str
    label: str
    rule: str
    theory: str
    corrections: tuple[str, ...] = ()
    scenario: dict[str, Any] = field(default_factory=dict)
    """If given, this replaces the mechanism's sample as the worked example."""

    def example(self) -> dict[str, Any]:
        return self.scenario or sample(self.key)


@dataclass(frozen=True)
class Domain:
    title: str
    problem: str
    variants: tuple[Variant, ...]


_LARGE_RANGES = (
    "**People do not fill a large range.** Thirty players who each type six digits cannot move "
    "the first 19 places of an ordering. Past a million, mechgame asks for a full-length string "
    "of digits, and above 40 players it uses the compact ordering."
)
_COMPACT = (
    "**The compact ordering is adjusted.** As printed, the second number has one value too many, "
    "which makes 0 twice as likely. It also needs a uniform player in the game for *every* "
    "place: the first and last seats alone decide who goes first. From the second place on the "
    "paper takes the r-th *largest* remaining seat, and mechgame the r-th lowest, which is as fair."
)

DOMAINS = {
    "modular-game": Domain(
        "The modular game",
        "How can people who do not trust each other toss a fair coin?",
        (
            Variant(
                "modular-game",
                "Mod m",
                "Everyone picks a number below m. The remainder of the sum, the *residue*, "
                "is a seat, and that seat wins.",
                "**Theorem 2.** If one player picks uniformly at random, the residue is uniform "
                "whatever the others do.\n\n**Theorem 3.** If two do, nobody can change the odds "
                "alone, so it is a Nash equilibrium.",
                ("**Example 1** gives its range as [0, 3), where it means [0, 4).",),
            ),
            Variant(
                "parity",
                "Parity",
                "Each player picks 0 or 1. The first wins if the sum is even, and the second "
                "if it is odd.",
                "**Theorem 1.** Whoever is predictable can be beaten, so the only equilibrium is "
                "for both to pick at random. Even and odd are then equally likely: a fair coin "
                "that nobody tossed.",
                scenario={
                    "mechanism": "modular-game",
                    "modulus": 2,
                    "players": [{"name": "Ana", "numbers": [1]}, {"name": "Ben", "numbers": [0]}],
                },
            ),
        ),
    ),
    "voting": Domain(
        "Voting",
        "A group must pick one option, and every sensible voting rule rewards tactical votes.",
        (
            Variant(
                "random-dictator",
                "Random dictator",
                "So let one voter decide, and let the sum of everyone's numbers say who.",
                "Your vote counts only when you are the dictator, so you may as well be honest. "
                "Anyone who saw the other numbers could make themselves dictator, which is why "
                "plays are sealed. With two uniform players, honest voting is an equilibrium, and "
                "each option wins in proportion to its votes.",
            ),
        ),
    ),
    "facility-location": Domain(
        "Facility location",
        "People along a street want a café nearby, and the longest walk should be short.",
        (
            Variant(
                "left-right-middle",
                "Left-right-middle",
                "The sum mod 4 builds it at the leftmost home (0), halfway (1 or 2) or at the "
                "rightmost home (3).",
                "Always building halfway is best, but people at the ends would then lie about "
                "where they live. A fixed rule that rewards no lie can double the longest walk. "
                "Mixing the three sites rewards no lie and costs 3/2 of the best on average, "
                "which no such rule can beat.",
            ),
        ),
    ),
    "task-allocation": Domain(
        "Task allocation",
        "Two workers share some tasks, and only they know how long each would take them.",
        (
            Variant(
                "biased-min-work",
                "Biased min-work",
                "For each task a parity game favours one of them, who gets it unless they are "
                "over 4/3 times as slow.",
                "**Theorem 4.** Uniform bits and honest times are an equilibrium, and the work "
                "then ends within 7/4 of the best possible time on average. Always choosing the "
                "quicker worker can take twice the best. Pay depends on the *other* worker's "
                "time, so lying about your own cannot raise it.",
                (
                    "**The equilibrium is not unique.** A worker who is over 4/3 times as slow "
                    "loses the task on either bit, and does not care which they play.",
                    "**The 4/3 test needs exact arithmetic.** Times of 0.4 and 0.3 are exactly on "
                    "the line, and floating point puts them past it.",
                ),
            ),
        ),
    ),
    "peer-selection": Domain(
        "Peer selection",
        "A group must give a prize to one of its own members.",
        (
            Variant(
                "sequential-elimination",
                "Sequential elimination",
                "The sum picks an order, and players take turns to knock one candidate out until "
                "one is left.",
                "**Theorem 5.** In equilibrium two players pick numbers uniformly, and the winner "
                "is the one left by sincere eliminations made in reverse.\n\n**Theorem 6.** The "
                "mechanism is *responsive*: whatever the others do, any one player can change "
                "the winner.",
                (
                    "**Reverse the turns, not the players.** The last of n players never moves, "
                    "so reversing all n can name the wrong winner.",
                    _LARGE_RANGES,
                ),
            ),
            Variant(
                "partition",
                "Partition",
                "Each half of the group votes for a finalist from the other half, and everyone "
                "else's bits pick between the two.",
                "The aim is to be *impartial*: nothing you do affects whether you win.\n\n"
                "**Theorem 7.** No deterministic mechanism is both impartial and responsive, so "
                "this one gives up what sequential elimination has.",
                (
                    "**It is impartial only on average.** A finalist's vote can change the other "
                    "finalist, and so whose bits count. With the bits fixed, that can change "
                    "the winner.",
                ),
            ),
        ),
    ),
    "school-choice": Domain(
        "School choice",
        "Schools have few seats and many students of equal priority, so a lottery breaks the ties.",
        (
            Variant(
                "deferred-acceptance",
                "Deferred acceptance",
                "Here the students' own numbers make the lottery, and then each applies down "
                "their list until a school keeps them.",
                "**Theorem 8.** Uniform numbers and honest rankings are an equilibrium, and the "
                "matching is *stable*: no school turns you away for someone of lower priority. "
                "Schools only hold students until someone better applies, so aiming high costs "
                "nothing.",
                (
                    _LARGE_RANGES,
                    _COMPACT,
                    "**One ordering serves every school,** unless you set “Ties in priority” to a "
                    "game for each priority group, as the paper's text has it. Each group then "
                    "needs uniform players of its own.",
                    "**1000!** is about 4.0 × 10²⁵⁶⁷: it has 2,568 digits, and the paper's "
                    "exponent is one too high.",
                ),
            ),
            Variant(
                "immediate-acceptance",
                "Immediate acceptance",
                "Here the students' own numbers make the lottery, and each school gives its seats "
                "away for good to those who ask first, as Boston's once did.",
                "In round k everyone without a seat applies to their k-th choice. Miss your first "
                "choice, and your second may have gone to people who ranked it first, whatever "
                "your priority. So the matching need not be *stable*, and it can pay to lie. The "
                "paper does not treat this mechanism: it is the classic contrast to deferred "
                "acceptance, from Abdulkadiroğlu and Sönmez, “School Choice: A Mechanism Design "
                "Approach” (2003). [See a lie that pays](what-if?preset=boston-manipulation).",
            ),
        ),
    ),
    "resource-allocation": Domain(
        "Resource allocation",
        "Rooms, topics or time slots cannot be split, and several people want the same one.",
        (
            Variant(
                "probabilistic-serial",
                "Probabilistic serial",
                "Everyone “eats” their favourite at the same speed to earn shares, and the sum "
                "turns the shares into whole items.",
                "Nobody envies anyone else's shares, though a clever misreport can gain.\n\n"
                "**Theorem 9.** Every share is a multiple of 1/(n!)ᵐ, so a finite game can make "
                "the draw. Usually a far smaller range will do.\n\n**Theorem 10.** Two uniform "
                "players make that game an equilibrium.",
                (
                    "**The threshold must be strict.** With the printed ≥, residue 0 hands the "
                    "first player items in which they have no share.",
                    "**One threshold is fair only on average.** If three players agree, one of "
                    "them gets everything. The balanced draw keeps the same shares, and with full "
                    "rankings keeps bundle sizes within one of each other.",
                    "**Small numbers favour the first player,** so past a million mechgame asks "
                    "for a full-length string of digits.",
                ),
            ),
            Variant(
                "random-priority",
                "Random priority",
                "The sum picks a queue, and each in turn takes the best that is left.",
                "**Theorem 11.** Uniform numbers and honest rankings are an equilibrium. With one "
                "item each the result is Pareto efficient. The game has to come first, because "
                "the chances are too hard to compute in advance.",
                (_LARGE_RANGES, _COMPACT),
            ),
        ),
    ),
}
