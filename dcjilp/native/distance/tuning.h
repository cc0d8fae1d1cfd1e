// The numbers that decide how fast the search is. None of them decides whether it is right.
// Amounts of the objective are in half units, and work is counted in entries of the linear program.
#pragma once

#include <cstddef>
#include <cstdint>

namespace dcjilp::tuning {

struct Annealing {
    double hot = 0.6, cold = 0.25;  // above, short cycles melt; below, nothing moves
    int first_moves = 30;           // a copy, in the first run
    int doublings = 11;             // of later runs; several long runs then beat one longer
    double polish_hot = 0.3, polish_cold = 0.15;  // cold enough to keep a rounded solution
    int polish_moves = 10;                        // a copy
    int reach = 12;                               // steps along a walk to look for a partner
    int longest_block = 64;                       // copies that one move carries along
    int hopeless_block = 4;                       // a loss from which no block recovers
    int move_work = 50, step_work = 2;
    int work_between_checks = 20'000;  // so that reading the clock costs nothing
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
    double typical_size = 0.25;  // of a value or price that is 0 now and should not be
};

struct Pricing {
    int first_steps = 1000, most_steps = 64'000;  // of the search from each start
    double worth_more_steps = 0.02;               // what unfinished searches must cost the bound
    int walks_a_round = 60'000;                   // at most, over all starts
    int partners_a_walk = 6;       // a start keeps one more walk for so many partners
    int steps_a_listed_walk = 50;  // beyond this a listing is mostly dead ends
    int first_turn = 8;            // of the two searches that meet in the middle
    int looks_a_step = 256;        // in a very large family, listing the ways on is the work
    int heap_work = 80, look_work = 20;
};

struct Columns {
    float first_price = 0.3f;  // of an extremity: cycles of up to three pairs then gain
    double margin_share = 0.3, most_margin = 0.1;   // of the excess, added to steady the prices
    float unused = 1e-4f;                           // a value that is the solver's noise
    float disagreement = 2e-3f, overload = 1.005f;  // at which a pair gets a variable
    double disagreement_doubt = 0.1;                // what a unit of it tends to cost the bound
    double idle_loss = 0.1;                         // an unused walk that loses this much
    int patience = 3;                               // for more rounds than this is dropped
    std::size_t most_bytes = 32 << 20;              // past this a packing takes no more walks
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
    std::size_t probes = 8;
    int iterations = 32;        // enough to rank the candidates
    double least_gain = 0.02;   // keeps a product of gains from vanishing
    double most_gain = 4;       // that one probe may add to a choice's record
    double past_pruning = 1.5;  // gains beyond this multiple of what prunes are all as good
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
    int near_gap = 4;  // a proof is within reach of the search
    int copy_work = 100;
};

inline constexpr Annealing annealing;
inline constexpr FirstOrder lp;
inline constexpr Pricing pricing;
inline constexpr Columns columns;
inline constexpr Cuts cuts;
inline constexpr Branching branching;
inline constexpr Nodes nodes;

}  // namespace dcjilp::tuning
