"""What each column of a study's export means."""

from mechgame.experiments.export import MEASURE_MEANINGS
from mechgame.experiments.studies.design import StudyDesign
from mechgame.experiments.studies.instructions import instructions
from mechgame.experiments.studies.study import DROP_OUT_MINUTES
from mechgame.randomness.sequences.draws import DEFAULT_SEED
from mechgame.randomness.verdicts.methods import DEFAULT_METHOD
from mechgame.web.sheets import Sheet, Value

FORMAT = 1

_STATUS = (
    f"finished, in progress, dropped out (unfinished after {DROP_OUT_MINUTES} idle minutes, or "
    "when the study closed) or withdrawn, at the time of the export."
)
DRAWS = {
    "player": "The participant's pseudonym, which never changes, or their ID if that was chosen.",
    "condition": "solo, machine (a predictor guesses each move) or stakes (the modular game for "
    "points, against simulated players).",
    "index": "The move's place in its sequence, from 1.",
    "value": "The move, from 0 to range - 1.",
    "range": "How many numbers were on offer.",
    "time": "Milliseconds since the move before, or since the start, by the participant's browser. "
    "Empty for the first move after a reload.",
    "source": "human, or practice in practice.csv, which has the same columns.",
    "label": "The number as the participant saw it.",
    "block": "The condition's place in this participant's order, from 1.",
    "beat_offset": "Milliseconds after the nearest beat, if any (negative: before it).",
    "against": "The machine's guess, or in stakes the one move that won, coded like value.",
    "result": "win or loss, for the participant. Empty in solo.",
    "results_seen": "How many results of the game the participant had seen. It is below index - 1 "
    "when they ran ahead of their connection.",
    "status": _STATUS,
}
PARTICIPANTS = {
    "id": "From the link, or made by mechgame if it starts with ID-. Here and in the answers, text "
    "that a spreadsheet would change has a tab (007) or an apostrophe (=1+1) put before it.",
    "player": "The pseudonym.",
    "assignment": "The conditions that they were given, in order.",
    "consented": "When they agreed, in UTC.",
    "status": _STATUS,
    "input": "Which of touch, keys and mouse they made moves with.",
    "tab_hidden": "How often they left the tab and came back, before their last move.",
    "finished": "When they finished, in UTC.",
    "moves": "How many moves they made, practice included.",
    "points": "What they won in stakes, practice left out.",
    "STUDY_ID": "From the link.",
    "SESSION_ID": "From the link.",
}
COMPARISON = {
    "first": "A condition.",
    "second": "The condition that it is compared with.",
    "design": "within or between people.",
    "measure": "score, or one of the measures. Sequences are first cut to equal lengths.",
    "first_people": "How many people count in the first condition.",
    "second_people": "How many count in the second.",
    "first_mean": "The measure's mean in the first condition.",
    "second_mean": "Its mean in the second.",
    "difference": "The first mean minus the second.",
    "low": "The lower end of its 95% interval. Empty with too few people.",
    "high": "The upper end.",
    "p": "The two-sided p-value, not adjusted for the number of comparisons.",
    "d": "Cohen's d, or d_z within people.",
    "d_low": "The lower end of its 95% interval.",
    "d_high": "The upper end.",
}


def codebook_sheet(design: StudyDesign) -> Sheet:
    answers = {
        f"answer_{at}": f"The answer to: {question.text}"
        for at, question in enumerate(design.questions, 1)
    }
    tables: dict[str, dict[str, Value]] = {
        "export": {"format": FORMAT, "method": DEFAULT_METHOD, "analysis_seed": DEFAULT_SEED},
        "instructions": {task.value: instructions(design, task) for task in design.conditions},
        "draws": {**DRAWS},
        "participants": {**PARTICIPANTS, **answers},
        "measures": {"player": "As in draws.", "condition": "As in draws.", **MEASURE_MEANINGS},
        "comparison": {**COMPARISON},
    }
    rows = [[table, *entry] for table, entries in tables.items() for entry in entries.items()]
    return Sheet("codebook", ["table", "name", "meaning"], rows)
