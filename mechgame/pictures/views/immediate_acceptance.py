from mechgame.mechanisms.immediate_acceptance import ImmediateAcceptance
from mechgame.pictures.views.school_choice import SchoolChoiceView


class ImmediateAcceptanceView(SchoolChoiceView[ImmediateAcceptance]):
    kept = "accepted"
    round_rule = "Each school fills its free seats for good, by priority and then by the order."
    ending = "Nobody has a school left to try. No seat, once given, was taken back."
    refusal = "filled up with students ahead of you, or in an earlier round"
