"""Each mechanism as a player is told it: its rule, and what their number is for."""

from typing import NamedTuple

from mechgame.mechanisms.base import Mechanism
from mechgame.mechanisms.games.asking import digits_to_ask
from mechgame.mechanisms.ordered import OrderedMechanism
from mechgame.pictures.sums.player_sum import LONG
from mechgame.values.exact import brief, to_digits
from mechgame.values.words import counted


class Rule(NamedTuple):
    text: str
    """This is the rule in two plain sentences."""
    numbers: str = ""
    """This says what the sum decides, and why its range is `{range}`. Orderings share theirs."""
    known_as: str = ""
    range: str = ""
    """This says in a few words why the numbers have `{range}` values."""
    player: str = "player"


RULES = {
    "modular-game": Rule(
        "Everyone picks a number in secret. "
        "What their sum leaves after dividing, the remainder, decides who wins.",
        "The sum is divided by {range}, so your number alone can make any remainder.",
        range="The sum is divided by {range}, which can leave {range} remainders",
    ),
    "random-dictator": Rule(
        "Everyone votes, and then everyone's numbers pick one voter as the dictator. "
        "The dictator's vote alone wins.",
        "What the sum leaves after dividing by {range}, the remainder, picks the dictator.",
        range="Any of {range} voters can be the dictator",
    ),
    "left-right-middle": Rule(
        "Everyone says where they live, and one site is picked for all. "
        "It is the leftmost home, the rightmost or, twice as likely, halfway between them.",
        "What the sum leaves after dividing by {range}, the remainder, picks the site.",
        range="There are {range} chances: left, middle, middle and right",
    ),
    "biased-min-work": Rule(
        "You and your partner each name a time, and the favoured one gets the task unless theirs "
        "is over 4/3 of the other's. "
        "Whoever gets it is paid the other's time, times 4/3 if favoured and 3/4 if not.",
        "The same two bits favour {first}, and different bits favour {last}.",
        range="Each task favours one of {range} workers",
    ),
    "sequential-elimination": Rule(
        "Everyone's numbers put the players in order, and in turn each knocks out one candidate. "
        "The last one left wins."
    ),
    "partition": Rule(
        "The players are split in two, and each half votes for a finalist from the other half. "
        "Everyone else's numbers then pick one of the two finalists.",
        "There are {range} finalists, so all that matters is whether the sum is even or odd.",
        range="One of {range} finalists wins",
    ),
    "deferred-acceptance": Rule(
        "You apply down your list, and each school holds its best applicants so far, by priority "
        "and then by the order. "
        "No seat is final until the end, so a later applicant can still take it.",
        player="student",
    ),
    "immediate-acceptance": Rule(
        "Under the Boston rule, each school first gives its seats for good to those who put it "
        "first, by priority and then by the order. "
        "If you miss out, you try your next choice, which may be full by then.",
        known_as="Boston",
        player="student",
    ),
    "probabilistic-serial": Rule(
        "Everyone “eats” their best remaining option at the same speed, until nothing is left. "
        "The share that you eat of an option is your chance of getting it.",
        "The sum of all the numbers draws one of {range} tickets, "
        "which is enough to give everyone exactly their chances.",
        range="It takes {range} tickets to give everyone their exact share",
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
    return f"{purpose} There are {brief(bound)} orders, and one remainder for each."


def _how_many(count: int) -> str:
    if count <= LONG:
        return f"{count:,}"
    digits = to_digits(count)
    power = str(len(digits) - 1).translate(str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return f"at least {digits[0]}.{digits[1]} × 10{power}"


def why_range(mechanism: Mechanism) -> str:
    """Say why the range is what it is, as in "5 students can queue in 120 ways"."""
    rule = RULES.get(mechanism.key, Rule(""))
    largest = max((game.modulus for game in mechanism.game_set.games), default=1)
    if largest == 1:
        return "Nothing is left to chance here"
    if not isinstance(mechanism, OrderedMechanism):
        return (rule.range or "The sum picks one of {range} results").format(
            range=_how_many(largest)
        )
    players = counted(max(len(seats) for _, seats in mechanism.groups), rule.player)
    if len(mechanism.groups) > 1:
        players = f"Each tied group has its own queue, and the largest group's {players}"
    if mechanism.compact:
        return f"{players} fill the queue place by place, each picked from those still waiting"
    return f"{players} can queue in {_how_many(largest)} ways"
