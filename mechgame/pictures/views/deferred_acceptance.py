from mechgame.mechanisms.deferred_acceptance import DeferredAcceptance
from mechgame.pictures.views.school_choice import SchoolChoiceView


class DeferredAcceptanceView(SchoolChoiceView[DeferredAcceptance]):
    kept = "held"
    round_rule = "Each school holds its best so far, by priority and then by the order."
    ending = "Nobody has a school left to try, so every held seat is now final."
    refusal = "filled up with students ahead of you"
