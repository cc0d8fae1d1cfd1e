// The numbers that decide how fast the search is. None of them decides whether it is right.
// Amounts of the objective are in half units, and work is counted in entries of the linear program.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dcjilp::tuning {

struct Annealing {
    double hot = 0.6, cold = 0.28;  // above, short cycles melt; below, nothing moves
    int first_moves = 30;           // a copy, in the first run
    int doublings = 11;             // of later runs; several long runs then beat one longer
    double polish_hot = 0.35, polish_cold = 0.2;  // cold enough to keep a rounded solution
    int polish_moves = 10;  // a copy; at the root, that many for each unit of the gap
    int most_polished_gap = 20;
    int reach = 12;          // steps along a walk to look for a partner
    int longest_block = 64;  // copies that one move carries along
    int hopeless_block = 4;  // a loss from which no block recovers
    int move_work = 50, step_work = 2;
    int work_a_turn = 1'000'000;  // about a millisecond, after which a run can pause
};

// Sifting runs try many more exchanges, nearly all of which the index of walks refuses.
struct Sifting {
    int plain_runs = 3;            // come first, and end most searches
    double most_unmatched = 0.05;  // of the copies; the index cannot judge a move between paths
    int exchanges = 16, closings = 16;             // for each plain move
    int fewer_moves = 16, fewer_polish_moves = 3;  // than a plain run, as each takes longer
    double hot = 0.5, cold = 0.26;                 // favour makes most walks worth less
    int fair_walk = 3, long_walk = 24;             // steps, at which favour is 0 and stops falling
    float favour_slope = 0.033f;  // leaves a long cycle about a third of its reward
    float fading = 0.33f;         // the share of a run, at its end, in which favour goes
    int look_work = 12, step_work = 3;
};

// The share is the work of annealing for each unit of the bound's.
struct Sharing {
    double annealing_hope = 2;
    double bound_worth = 1.5;  // a better bound also rounds to better solutions
    double proof_hope = 300;   // over the cube of the gap, so that both get as much at a gap of 5
    double least_share = 0.06, most_share = 2;  // neither is ever given up
};

// The rules for restarts are those of Applegate et al. (PDLP, 2021).
struct FirstOrder {
    float step = 0.99f;        // of the longest step that converges
    int check_every = 16;      // iterations
    double sufficient = 0.2;   // restart when the residual has fallen to this share,
    double necessary = 0.8;    // or to this one and then rises,
    double artificial = 0.36;  // or this share of all iterations has passed without
    double weight_smoothing = 0.3;
    float least_weight = 0.3f, most_weight = 2;  // duals that may leap far make wild columns
    double least_move = 1e-10;                   // that says anything about the weight
    int slice_work = 16, layout_iterations = 12;
    int work_a_thread = 6000;    // less is done sooner than it is handed over
    float typical_size = 0.25f;  // of a value or price that is 0 now and should not be
};

struct Pricing {
    int first_steps = 1000, most_steps = 64'000;  // of the search from each start
    double worth_more_steps = 0.02;               // what unfinished searches must cost the bound
    int walks_a_round = 60'000;                   // at most, over all starts
    int partners_a_walk = 6;       // a start keeps one more walk for so many partners
    int steps_a_listed_walk = 50;  // beyond this a listing is mostly dead ends
    float forward_cost = 0.6f;  // of a cycle's first steps, which need no guide: two searches meet
    int paths_a_batch = 128;    // enough to repay finding their shortest ways again
    int looks_a_step = 256;     // in a very large family, listing the ways on is the work
    int offer_work = 10, look_work = 20;
};

struct Columns {
    float first_price = 0.3f;  // of an extremity: cycles of up to three pairs then gain
    double margin_share = 0.2, most_margin = 0.1;   // of the excess, added to steady the prices
    float unused = 1e-4f;                           // a value that is the solver's noise
    float disagreement = 2e-3f, overload = 1.005f;  // at which a pair gets a variable
    double disagreement_doubt = 0.1;                // what a unit of it tends to cost the bound
    double idle_loss = 0.1;                         // an unused walk that loses this much
    int patience = 3;                               // for more rounds than this is dropped
    std::size_t most_bytes = 32 << 20;              // past this a packing takes no more walks
};

// Which families' pairs get prices of their own. Tests lower these, to reach every path on small
// genomes.
struct Tables {
    std::int64_t most_pairs = 500'000;  // a round then takes about a second
    int copies_a_table = 16'000;        // a larger graph may have as many pairs again for so many
    int balanced_from = 8;  // copies a genome; with fewer, all pairs soon have variables
};

// Unrest is the excess of the walks over their prices, for each extremity.
struct Balancing {
    float reach = 0.15f;   // a walk that loses more is safely out
    float damping = 0.7f;  // the other edges of a walk move too
    int batches_together = 8;
    int trusting_rounds = 6;  // in which nearly all gains are real
    double trusted_unrest = 0.3;
    double from_unrest = 0.002;      // below this it only disturbs the solution
    double dropping_unrest = 0.005;  // below this the variables stay, or the bound would stall
    int patience = 1;                // rounds that an unused pair keeps its variable
    int pair_work = 10;
};

struct Cuts {
    double least_violation = 0.05;  // of the sum, before it is halved
    std::size_t most_rows = 150;    // longer cuts slow the pricing more than they help
    double row_burden = 0.005;      // the slack that one more row in a sum is as bad as
    int least_a_round = 50, copies_a_cut = 50;
    float idle_price = 5e-3f;  // a cut that stays cheaper than this
    int patience = 1;          // for more rounds than this is dropped
    double settled = 0.7;      // the doubt below which a solution is worth cutting off
    double paying = 0.02;      // the share of the gap that a round must close to earn another
    int entry_work = 100;
};

struct Branching {
    std::size_t probes = 7;      // their children and a control fill the lanes
    int lanes_work = 3;          // an iteration in all lanes, against one alone
    float primal_weight = 0.5f;  // of the solver's own: the values must move first
    double memory = 0.8;         // what a choice's record keeps when a probe adds to it
    int iterations = 24;         // enough to rank the candidates
    double least_gain = 0.02;    // keeps a product of gains from vanishing
    double most_gain = 4;        // that one probe may add to a choice's record
    double past_pruning = 1.5;   // gains beyond this multiple of what prunes are all as good
    double least_room = 0.1;
    double whole = 0.02;  // a share this near 0 or 1 is not fractional
};

struct Nodes {
    int rounds_a_visit = 8;  // before other work gets a turn
    int root_rounds = 400, rounds = 16;
    int root_iterations = 300, iterations = 100;  // a child starts from its parent's solution
    // The linear program needs no more accuracy than the missing walks allow.
    double tolerance_share = 0.1, least_tolerance = 0.005, most_tolerance = 10;
    // The doubt at which generating columns ends, from how far the node is from being pruned.
    double root_doubt_share = 0.1, least_root_doubt = 0.05, most_root_doubt = 0.3;
    double doubt_share = 0.7, least_doubt = 0.03;
    int rounding_every = 4;  // levels; a node's solution is much like its parent's
    int near_gap = 4;        // a proof is within reach of the search
    int copy_work = 100;
};

// Under `exemplar`, annealing tries picks blindly, and the nodes have a program of their own.
struct Exemplars {
    int blind_partners = 16;         // among so few, trying one is quicker than finding a good one
    double hot = 0.47, cold = 0.25;  // blind moves melt short cycles sooner
    double polish_hot = 0.41;        // cold enough to keep much of a rounded solution
    int polish_moves = 40;           // a copy, below the root
    int picks_a_copy = 3;            // with more, leaving most pairs implicit is quicker
    double paying_cuts = 1;          // a first round that gains this much is worth more than picks
};

// The passes of `ascent.h` over the program of the picks.
struct Ascending {
    float stiff = 1, soft = 0.3f;        // to follow a change, and to settle the prices for a proof
    float idle_loss = 0.03f;             // an unused walk that loses more
    int idle_every = 4;                  // is looked at once in so many passes,
    int probe_idle_every = 2;            // or sooner in a probe, where prices move far
    int passes = 10, proof_passes = 22;  // between changes to the columns
};

struct Pool {
    float used = 0.01f;        // a walk with this value is remembered
    std::size_t size = 10;     // times the columns of a program
    float step_loss = 0.002f;  // favours short walks
    // A program takes back the walks that nearly gain, and a probe also those that a child may
    // need.
    float near_loss = 0.05f, idle_loss = 0.2f, probe_loss = 0.3f;
    std::size_t near_walks = 150, probe_walks = 300;
    int recalls = 2;  // when a node begins
};

struct PickNodes {
    int first_rounds = 4, rounds = 8;  // of pricing: at least, from the root's walks, and at most
    int pricing_every = 2;             // levels, while no proof is in sight; the pool does the rest
    // The estimate errs upward. It must be so far above a bound to try for it, and to go on.
    double promising = 0.15, still_promising = 0.08, less_hope_a_round = 0.02;
    double margin = 0.005, proof_margin = 1e-4;  // on each price, to favour short walks
    std::size_t probes = 16;                     // copies, whose children fill the lanes
    int probe_passes = 12, probe_work = 2;       // a pass in all lanes, against one alone
    double first_gain = 2;                       // hoped of a copy that was never probed
    double least_moved = 0.05;  // a smaller share says nothing of the gain per unit
    double probe_error = 0.5;   // by which a probe may overrate a gain
};

// The search that a component gets within a batch of pairs. A longer one repays the way through
// Python, where it can be watched, and other solvers can help.
struct Batches {
    int most_copies = 40;
    int most_nodes = 64;
};

inline constexpr Annealing annealing;
inline constexpr Sifting sifting;
inline constexpr Sharing effort;
inline constexpr FirstOrder lp;
inline constexpr Pricing pricing;
inline constexpr Columns columns;
inline constexpr Balancing balancing;
inline constexpr Cuts cuts;
inline constexpr Branching branching;
inline constexpr Nodes nodes;
inline constexpr Exemplars exemplars;
inline constexpr Ascending ascending;
inline constexpr Pool pool;
inline constexpr PickNodes pick_nodes;
inline constexpr Batches batches;

}  // namespace dcjilp::tuning
