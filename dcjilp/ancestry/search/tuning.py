"""The numbers that steer the search. They change its speed and its luck, never what it proves.

Those inside one annealing run are beside their code, in native/ancestry/.
"""

from dataclasses import dataclass
from math import inf


@dataclass(frozen=True)
class Budget:
    """A step may take this `share` of the time left until the limit, and at most `seconds`.

    One that ends early leaves its time to the next, so these matter only where the limit is short.
    A window of a large tree is a search of its own, whose limit is its turn.
    """

    name: str
    share: float = 1
    seconds: float = inf


# Time, in the order of the steps.

# Breakpoints stand in for distances that take longer, and interchanges correct the tree.
JOINING = Budget("joining", 0.15, 60)
# Each run builds its own start, so the first need only be an answer to fall back on.
STARTING = Budget("start", 0.3)
# All steps that look for a lower score end by then, so that ties, proofs and stability get time.
SEARCHING = Budget("search", 0.8)
# Small genomes get their ancestors with their tree, so that may take most of the time.
REGRAFTING = Budget("regrafting", 0.65)
# The pairings on a tree that regrafting proposes are nearly always proved at once.
PAIRING = Budget("distances", 0.1, 3)
# The tree that wins has had only a short round, so its ancestors need as long again.
INTERCHANGES = Budget("interchanges", 0.4)
# Most of that goes to trying trees, and not to scoring the first or to choosing which to try.
FIRST_TREE, SCREENING = Budget("first tree", 0.08), Budget("screening", 0.16)
# One round in each window of a large tree is about a fifth of the work.
SKETCHING = Budget("sketch", 0.32)
WINDOWS = Budget("windows")
# Where chimeras are ruled out, a window may have to be searched again, which takes longer.
IN_BLOCKS = Budget("blocks", 0.5)
# Runs that need longer will never stall, so the time is better spent on one long run a thread.
ROUND = Budget("round", 0.1)
RUNS, LONG_RUNS, REHEATING = Budget("runs"), Budget("long runs"), Budget("reheating")
# It is quick, and without it a round would be lost but for one run.
RECOMBINING = Budget("recombining", 0.5)
# A bound finds no better ancestors, so it must not crowd out the runs.
TOUR = Budget("round trip", 0.12, 10)
ALL_PAIRS = Budget("all pairs", 0.06, 5)  # for their distances, and again for their weights
# The round trip of a large tree takes longer than that, and is its only bound.
LONG_TOUR = Budget("round trip", 0.24)
# This one may pass the limit, by too little to notice: see LEAST_SWEEPS.
LAST_RESORT, SECONDS_OVERTIME = Budget("last resort"), 1
# Weighing the rule and choosing among ties leave most of the rest to the steps after them.
WEIGHING, POLISHING = Budget("chimeras", 0.35), Budget("polishing", 0.32)
# Tidying cannot tell when the typical chromosomes are out of reach, so it gets least.
TIDYING = Budget("tidying", 0.15, 1)
# Across duplications it runs twice more, for the range of the numbers of chromosomes.
RANGES = Budget("ranges", 0.2, 2)
# A branch that loses duplicates gets only a loose bound, which is not worth a long proof.
SECONDS_WITHOUT_LOSSES = 0.5
# The last proofs of the branches leave time to compare the runs, and that leaves time to count.
PROVING, COMPARING = Budget("distances", 0.5), Budget("comparing", 0.5)
# Ctrl-C should answer at once, and easy branches can still be proved in this time.
SECONDS_AFTER_INTERRUPT = 0.5
# Even without time the solver proves easy branches, so small genomes get this long past the limit.
GRACE_SECONDS, GRACE_GENES = 0.2, 50_000

# Runs.

# Around 0.2 weak adjacencies come loose, and well supported ones still hold.
HOT, COLD = 0.24, 0.1
# An event among a thousand genes costs about 6 nats, so at 1/6 a run samples by the likelihood.
LIKELIHOOD_HEATS = 0.2, 0.15
# From so many events a gene on a branch, the score misleads a run, and the likelihood does not.
DEEP = 0.2
# A long one also forms habits. They cool it by themselves, and stronger ones would freeze it.
HABIT, HABIT_HEATS = 0.2, (0.2, 0.18)
# A start is full of false fissions. So many sweeps make most of a run's gain, and an ancestor
# without them counts as unsearched.
LEAST_SWEEPS = 10
# Runs start short, and grow for as long as they disagree on the score, and past the last number
# only after a large gain.
FIRST_SWEEPS, GROWTH, MOST_SWEEPS = 100, 2, 6400
# Where the ancestor before a duplication is wrong, all tracks break, and sister polyploids may be
# laid on different ones. Annealing cannot undo that, so it starts again after this share of a run.
BEFORE_RESTART = 0.3
# A step has stalled after this many rounds without a gain.
PATIENCE = 3
# Stability needs this many runs, and uses the latest few: fewer where they would fill the memory.
FEWEST_RUNS, KEPT_RUNS, KEPT_GENES = 10, 19, 8_000_000
# One run agrees with the best solution because that came from it, so fewer are not compared.
FEWEST_COMPARED = 2
# One in so many runs may miss an adjacency and be taken to have slipped, if it scores worse there.
RUNS_PER_SLIP = 5
# After a search that was cut short, an ancestor has no stable adjacencies if one more run would
# overturn this share of them, or if they are so few of all that chance would give as many.
MOST_LUCKY, FEWEST_STABLE = 0.1, 0.1
# A run holds about 300 bytes for each gene of the leaves, so large inputs get fewer threads.
GENES_IN_ALL_THREADS = 4_000_000
# Beside indels a fusion is often free, as it merges the runs at two telomeres, and the ancestors
# would drift to few chromosomes. So there each one off the typical number weighs this much.
LEANING = 0.2
# Lost duplicates leave little to tell where a chromosome ended, so there it is most of an event.
LEANING_WITH_LOSSES = 0.8
# The long runs begin once the time left would not last for this many of the next round: for it and
# the one after or, after a large gain, for as many as it takes to stall.
ROUNDS_AHEAD, ROUNDS_TO_STALL = 1 + GROWTH, sum(GROWTH**n for n in range(PATIENCE + 1))
# Across duplications that time goes in equal turns: to a few fresh runs, which differ in whole
# arms, and then to short ones from the best solution, just warm enough for its weak adjacencies.
FRESH_TURNS, REHEATS, REHEATED = 3, 7, 0.22
# A round that gains fewer events than this is often the last to gain any.
LARGE_GAIN = 5
# The steps after the search take no longer than this many first rounds, and the long runs may have
# the rest of their time.
ROUNDS_AFTERWARDS = 12
# The runs that weigh the rule against chimeras start from good ancestors, so they are short.
WEIGHING_SWEEPS = 200
# Polishing is cool enough to keep the score, and so slow that it needs several runs' sweeps.
POLISH_WARM, POLISH_COOL, POLISH_LENGTH = 0.2, 0.05, 3
# Its weights stay far below an event, though a broken adjacency counts for both its extremities.
POLISH_MISFIT, POLISH_BREAK = 0.3, 0.04

# Large trees.

# Up to so many ancestors, a window would be most of the tree.
MOST_UNTILED = 20
# The fewest ancestors and events in a tile. Smaller tiles have fewer blocks, but more of their work
# goes into the margins. Where events are few, ties and gains span many ancestors.
TILE, TILE_EVENTS = 8, 200
# A window is a tile, its neighbours, and further ancestors up to this many events. Neighbours must
# often change together, and an ancestor beside a fixed one would seem more stable than it is.
MARGIN_EVENTS = 100
# Close genomes need no more for a first run, and runs that disagree grow longer.
WINDOW_SWEEPS = 25

# Regrafting.

# A sweep takes time by the score times the blocks. Beyond this, branches have so many events that
# the tree is clear and the ancestors are what is hard. With more genes, no blocks are even made.
MOST_REGRAFTING_WORK, MOST_REGRAFTED_GENES = 150_000, 200_000
# Runs double in length, and those from the middle number on seldom stick at one wrong score.
FIRST_TREE_SWEEPS, TELLING_SWEEPS, MOST_TREE_SWEEPS = 25, 800, 3200
# The last round is sized to end in time even if it is so much slower than the one before.
ROUND_MARGIN = 1.2
# Runs of this length that trail the first tree by this share suit the genomes badly, as with many
# copies. Longer ones have less left to gain, so they may trail by less.
TRIAL_SWEEPS, TRIAL_LEAD = 200, 0.03
# The runs of so many rounds must find the best. Each long run that fails asks for so many more.
FEWEST_AGREEING, PER_MISS, MOST_AGREEING = 3, 3, 10
# Runs that never agree end after so many rounds without a gain.
TREE_PATIENCE = 15

# Pairs of leaves.

# The bound compares all pairs up to here. Beyond, a round trip is nearly as good.
MOST_PAIRS, MOST_PAIRED_GENES = 500, 2_500_000
# With more pairs than this, breakpoints stand in for the distances of neighbour joining.
MOST_SOLVED_PAIRS = 2000

# The median, where it differs.

# The bound and the first pairing hold without a proof, so a hard pair must not delay the search.
INPUT_DISTANCES = Budget("round trip", 0.12, 6)
# The LP gives only a start, and the inputs' own adjacencies fill in what it leaves open.
SEEDING = Budget("seed", 0.2, 30)
DESCENT, RESTARTS, BRANCHING = Budget("descent"), Budget("restarts"), Budget("branch and bound")
# The annealing of a restart leaves time for its descent.
RESTART_ANNEALING = Budget("annealing", 0.75)
# A median has no runs to compare, so tidying and the last proofs can have all the rest.
MEDIAN_TIDYING, MEDIAN_PROVING = Budget("tidying", 0.3, 5), Budget("distances", 0.9)
# A sweep of one ancestor is cheap, so restarts are longer than the runs of a tree.
FIRST_RESTART_SWEEPS, MOST_RESTART_SWEEPS = 1000, 16_000
# On long cycles annealing gains faster than chains of DCJs, so a descent gets this many steps.
CHAIN_WORK = 30_000_000
# The search has stalled after this many restarts that end on the best score again, or this many
# that do not beat it, or this many moves without beating it.
AGREEMENTS, IDLE_RESTARTS, IDLE_MOVES = 4, 8, 60_000_000
# With equal content the easy cases end in a proof, so the others get more restarts.
PLAIN_FACTOR = 8
# Vertices that the branch and bound may visit after each round of restarts, and after the last.
# It resumes where it paused, so short turns lose nothing. Counting work keeps a run repeatable.
INTERIM_PROOF, LAST_PROOF = 1_000_000, 20_000_000
