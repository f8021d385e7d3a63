"""Each mechanism as a player is told it: its rule, and what their number is for."""

from typing import NamedTuple

from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.values.exact import brief


class Rule(NamedTuple):
    text: str
    """This is the rule in two plain sentences."""
    numbers: str = ""
    """This says what the sum decides, and why its range is `{range}`. Orderings share theirs."""
    known_as: str = ""


RULES = {
    "modular-game": Rule(
        "Everyone picks a number in secret. "
        "What their sum leaves after dividing, the residue, decides who wins.",
        "The sum is divided by {range}, so your number alone can make any residue.",
    ),
    "random-dictator": Rule(
        "Everyone votes, and then everyone's numbers pick one voter as the dictator. "
        "The dictator's vote alone wins.",
        "What the sum leaves after dividing by {range}, the residue, picks the dictator.",
    ),
    "left-right-middle": Rule(
        "Everyone says where they live, and one site is picked for all. "
        "It is the leftmost home, the rightmost or, twice as likely, halfway between them.",
        "What the sum leaves after dividing by {range}, the residue, picks the site.",
    ),
    "biased-min-work": Rule(
        "You and your partner each name a time, and the favoured one gets the task unless theirs "
        "is over 4/3 of the other's. "
        "Whoever gets it is paid the other's time, times 4/3 if favoured and 3/4 if not.",
        "The same two bits favour {first}, and different bits favour {last}.",
    ),
    "sequential-elimination": Rule(
        "Everyone's numbers put the players in order, and in turn each knocks out one candidate. "
        "The last one left wins."
    ),
    "partition": Rule(
        "The players are split in two, and each half votes for a finalist from the other half. "
        "Everyone else's numbers then pick one of the two finalists.",
        "There are {range} finalists, so all that matters is whether the sum is even or odd.",
    ),
    "deferred-acceptance": Rule(
        "You apply down your list, and each school holds its best applicants so far, by priority "
        "and then by the order. "
        "No seat is final until the end, so a later applicant can still take it."
    ),
    "immediate-acceptance": Rule(
        "Under the Boston rule, each school first gives its seats for good to those who put it "
        "first, by priority and then by the order. "
        "If you miss out, you try your next choice, which may be full by then.",
        known_as="Boston",
    ),
    "probabilistic-serial": Rule(
        "Everyone “eats” their best remaining option at the same speed, until nothing is left. "
        "The share that you eat of an option is your chance of getting it.",
        "The sum of all the numbers draws one of {range} tickets, "
        "which is enough to give everyone exactly their chances.",
    ),
    "random-priority": Rule(
        "Everyone's numbers put the players in a queue. "
        "In turn, each takes the best of what is left on their list."
    ),
}


def rule_of(kind: type[Mechanism]) -> str:
    """A mechanism that someone has added may have no rule here."""
    return RULES[kind.key].text if kind.key in RULES else ""


def rule_name(kind: type[Mechanism]) -> str:
    """Return the name that a class knows the rule by."""
    return (kind.key in RULES and RULES[kind.key].known_as) or kind.title


def why_numbers(mechanism: Mechanism, bound: int) -> str:
    """Say why a player is asked for a number, and why it is below `bound`."""
    if not isinstance(mechanism, OrderedMechanism):
        rule = RULES.get(mechanism.key)
        first, last = mechanism.names[0], mechanism.names[-1]
        return rule.numbers.format(range=brief(bound), first=first, last=last) if rule else ""
    if mechanism.compact:
        return (
            "The numbers pick the order, in place of a lottery. Each place is picked by a sum of "
            "two players' numbers, with one value for each player still waiting."
        )
    purpose = "The sum of all the numbers picks the order, in place of a lottery."
    if digits_to_ask(bound):
        return f"{purpose} There are so many orders that it takes this many digits to reach all."
    return f"{purpose} There are {brief(bound)} orders, and one residue for each."
