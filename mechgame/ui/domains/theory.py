"""Notes on the paper that more than one page's Theory needs."""

SOURCE = (
    "Toby Walsh, “Mechanisms that Play a Game, not Toss a Coin”, IJCAI 2024. "
    "The paper calls the remainder the *residue*."
)
LARGE_RANGES = (
    "**People do not fill a large range.** Thirty players who each type six digits cannot move "
    "the first 19 places of an ordering. Past a million, mechgame asks for a full-length string "
    "of digits, and above 40 players it uses the compact ordering."
)
COMPACT_ORDERING = (
    "**The compact ordering is adjusted.** As printed, the second number has one value too many, "
    "which makes 0 twice as likely. It also needs a uniform player in the game for *every* "
    "place: the first and last seats alone decide who goes first. From the second place on the "
    "paper takes the r-th *largest* remaining seat, and mechgame the r-th lowest, which is as fair."
)
