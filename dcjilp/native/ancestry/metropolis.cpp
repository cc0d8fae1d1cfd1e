#include "ancestry/metropolis.h"

#include <cmath>
#include <utility>

#include "ancestry/pairing.h"

namespace dcjilp::ancestry {
namespace {

// Listing the partners takes a pass over the open places, so a list serves several sweeps.
constexpr int SWEEPS_PER_LIST = 16;
constexpr unsigned EARLY_SWEEPS = 100;  // by then a start has lost its plain faults
// Only a partner on the same walk can close a cycle, so most of DRAWS partners come from there.
// The first is any at all, so that no DCJ is out of reach, and those below LOOSE_DRAWS are loose.
constexpr int DRAWS = 32, LOOSE_DRAWS = 8;
// These moves retrace their walks even when refused, so they are tried less often than DCJs.
constexpr int COPIES_PER_PAIRING = 16, COPIES_PER_SHIFT = 8, COPIES_PER_RELOCATION = 32;
constexpr int DOUBTFUL_PER_PAIRING = 4;  // below a duplication, where most copies are passed over
// The misses after which a place rests: about as many as it has likely moves.
constexpr int CUT_PATIENCE = 12, COPY_PATIENCE = 3;
// A change wakes the places up to so many pairs along its walks, as partners are mostly that near.
constexpr int WAKING_PAIRS = 6;
constexpr int FARTHEST_REACH = 64;  // in branches; it bounds the depth of the recursion
// About as many as a processor can wait for at once, times the arms of an ancestor.
constexpr std::size_t BATCH = 24;
// Moves between two looks at the clock: more of the DCJs, as most are refused in constant time.
constexpr unsigned DCJS_PER_LOOK = 256, OTHERS_PER_LOOK = 8;

// Quantiles of the exponential distribution: the rise that Metropolis accepts at temperature 1.
// The table saves a logarithm for each move, and is small enough to stay in the cache.
constexpr int QUANTILES = 4096;
const std::vector<float> TOLERANCES = [] {
    std::vector<float> table(QUANTILES);
    for (int at = 0; at < QUANTILES; ++at)
        table[at] = static_cast<float>(-std::log((at + 0.5) / QUANTILES));
    return table;
}();

// The tails before the first head.
int toss(Random& random) { return lowest_bit(random.next() | 1 << 16); }

// Below a duplication nearly every copy has a choice, but only those at a breakpoint can gain.
bool settled(const Branch& branch, int copy) {
    const Kinship& kin = branch.kin();
    const auto in_place = [&](int younger) {
        const int tail = 2 * kin.gene(younger);
        return branch.fates()[younger] == ABSENT ||
               (branch.agrees(1, tail) && branch.agrees(1, tail + 1));
    };
    const Kinship::Copies younger = kin.on_side(kin.family[copy], 1);
    return kin.side(copy) ? in_place(copy) : std::all_of(younger.begin(), younger.end(), in_place);
}

}  // namespace

Metropolis::Metropolis(History& history, std::vector<std::uint8_t> fixed, Random& random,
                       const Stop& stop)
    : history_(history),
      problem_(history.problem()),
      random_(random),
      stop_(stop),
      joint_(history, random),
      content_(history, random),
      arms_(problem_.branches.size()) {
    for (int ancestor = 0; ancestor < problem_.ancestors; ++ancestor)
        open_cuts(ancestor, std::exchange(fixed, {}));
    for (const Kinship& kin : problem_.branches) open_copies(kin);
}

void Metropolis::open_cuts(int ancestor, std::vector<std::uint8_t> fixed) {
    const Node& node = problem_.nodes[ancestor];
    const Places none(node.extremities());
    Cuts& cuts = cuts_.emplace_back(Cuts{{node.extremities(), CUT_PATIENCE}, none, none, {}, {}});
    cuts.partners.fixed = std::move(fixed);
    for (const Arm& arm : node.arms) {
        arms_[arm.branch][arm.side] = static_cast<int>(cuts.differing.size());
        Places& differing = cuts.differing.emplace_back(none);
        for (int e = 0; e < node.extremities(); ++e) {
            const int mate = history_.mates(ancestor)[e];
            if (mate == ABSENT || cuts.partners.is_fixed(e)) continue;
            const bool agrees = history_.branch(arm.branch).agrees(arm.side, e);
            if (!agrees) differing.add(e);
            if (!agrees || mate == TELOMERE) cuts.open.add(e), cuts.agenda.wake(e);
        }
    }
}

void Metropolis::open_copies(const Kinship& kin) {
    std::vector<Copies>& kinds = copies_.emplace_back();
    const auto open = [&](CopyMove move, int per_try, const std::vector<int>& copies) {
        if (copies.empty()) return;
        Copies& own = kinds.emplace_back(
            Copies{move, per_try, Places(kin.copies()), {kin.copies(), COPY_PATIENCE}});
        for (int copy : copies) own.open.add(copy), own.agenda.wake(copy);
    };
    open(PAIRING, kin.lossy ? DOUBTFUL_PER_PAIRING : COPIES_PER_PAIRING, kin.choices);
    open(SHIFT, COPIES_PER_SHIFT, kin.tied);
    // A median is as good without, and faster.
    if (problem_.ancestors > 1 || problem_.duplicated)
        open(RELOCATION, COPIES_PER_RELOCATION, kin.choices);
    if (problem_.nodes[kin.node[0]].ploidy > 1) open(KEEPING, COPIES_PER_SHIFT, kin.choices);
}

void Metropolis::sweep(double temperature, Weights weights, bool pressing) {
    temperature_ = temperature, weights_ = weights;
    barrier_ = temperature * std::log(Agenda::REST);
    for (int ancestor = 0; ancestor < problem_.ancestors && !late_; ++ancestor) {
        if (sweeps_ % SWEEPS_PER_LIST == 0) list_partners(ancestor, pressing);
        sweep_cuts(ancestor);
    }
    for (int branch = 0; branch < static_cast<int>(copies_.size()); ++branch)
        for (Copies& copies : copies_[branch]) sweep_copies(branch, copies);
    ++sweeps_;
}

// It also closes the places where all neighbours have come to agree.
void Metropolis::list_partners(int ancestor, bool pressing) {
    Cuts& cuts = cuts_[ancestor];
    const std::vector<Arm>& arms = problem_.nodes[ancestor].arms;
    const Mates& mates = history_.mates(ancestor);
    cuts.partners.open.clear(), cuts.partners.loose.clear();
    cuts.loose = Places(static_cast<int>(mates.size()));
    for (int at = 0; at < cuts.open.words(); ++at)
        Places::each(at, cuts.open.word(at), [&](int e) {
            const auto agrees = [&](const Arm& arm) {
                return history_.branch(arm.branch).agrees(arm.side, e);
            };
            if (mates[e] == ABSENT ||
                (mates[e] != TELOMERE && std::all_of(arms.begin(), arms.end(), agrees)))
                return cuts.open.remove(e);
            cuts.partners.open.push_back(e);
            if (history_.loose(ancestor, e)) cuts.loose.add(e), cuts.partners.loose.push_back(e);
        });
    if (!pressing) return;
    for (int e : history_.suspects(ancestor))
        if (!cuts.partners.is_fixed(e))
            cuts.open.add(e), cuts.agenda.wake(e), cuts.partners.open.push_back(e);
}

// The places of a word all look for a partner in the same way, so the processor can foresee it.
void Metropolis::sweep_cuts(int ancestor) {
    Cuts& cuts = cuts_[ancestor];
    const Node& node = problem_.nodes[ancestor];
    for (int at = 0; at < cuts.open.words() && !late_; ++at) {
        const Places::Word due = cuts.agenda.due(at, cuts.open.word(at), random_);
        if (!due) continue;
        // A neighbour joins in only where that is better, so it is always asked.
        const int kind = random_.below(DRAWS), reach = std::max(draw_reach(), 1);
        const Places::Word at_large = kind == 0            ? due
                                      : kind < LOOSE_DRAWS ? due & cuts.loose.word(at)
                                                           : 0;
        Places::each(at, at_large, [&](int u) {
            const int w =
                kind ? cuts.partners.draw_loose(random_) : cuts.partners.draw_any(random_);
            batch_.push_back({u, w, NONE, 0, reach});
        });
        const int arm = random_.below(static_cast<int>(node.arms.size())), steps = draw_steps();
        Places::each(at, due & ~at_large & cuts.differing[arm].word(at),
                     [&](int u) { batch_.push_back({u, u, arm, steps, reach}); });
        if (batch_.size() >= BATCH) try_batch(ancestor);
    }
    try_batch(ancestor);
    if (node.lift != NONE)
        for (int u : cuts.partners.open) try_crossover(ancestor, u);
}

// A try spends most of its time waiting for memory, so those of a batch wait together.
void Metropolis::try_batch(int ancestor) {
    Cuts& cuts = cuts_[ancestor];
    const std::vector<Arm>& arms = problem_.nodes[ancestor].arms;
    const Mates& mates = history_.mates(ancestor);
    const auto foresee = [&](const Arm& arm, int e, int steps) {
        history_.branch(arm.branch).foresee(arm.side, e, steps);
    };
    for (const Arm& arm : arms)
        for (const Try& one : batch_) foresee(arm, one.u, 0);
    for (int steps : {1, 2})
        for (const Try& one : batch_)
            if (one.arm != NONE) foresee(arms[one.arm], one.u, steps);
    for (Try& one : batch_) {
        if (one.arm == NONE || mates[one.u] == ABSENT) continue;
        const Arm& arm = arms[one.arm];
        const Branch& branch = history_.branch(arm.branch);
        one.w = along_walk(branch, arm.side, one.u, one.steps, cuts.partners, random_);
        if (one.w == mates[one.u] && branch.agrees(arm.side, one.u))
            cuts.differing[one.arm].remove(one.u);
    }
    for (const Arm& arm : arms)
        for (const Try& one : batch_) foresee(arm, one.w, 0);
    for (const Try& one : batch_) cuts.agenda.record(one.u, try_dcj(ancestor, one));
    batch_.clear();
}

Outcome Metropolis::try_dcj(int ancestor, const Try& one) {
    const Cuts& cuts = cuts_[ancestor];
    const Mates& mates = history_.mates(ancestor);
    const int u = one.u, w = one.w;
    if (w == u || w == mates[u] || mates[u] == ABSENT || (w >= 0 && mates[w] == ABSENT) ||
        cuts.partners.is_fixed(w) || out_of_time(DCJS_PER_LOOK))
        return Outcome::miss;
    const double tolerance = draw_tolerance(cuts.agenda.rests(u));
    const double rise = joint_.plan(ancestor, history_.joining(ancestor, u, w), one.reach, weights_,
                                    std::max(tolerance, barrier_));
    if (rise > tolerance) return refused(rise);
    joint_.apply();
    history_.rescore();
    return decide(tolerance - joint_.against_habits(), true);
}

void Metropolis::try_crossover(int ancestor, int u) {
    if (history_.mates(ancestor)[u] < 0 || out_of_time(DCJS_PER_LOOK)) return;
    const Branch& lift = history_.branch(problem_.nodes[ancestor].lift);
    const Dcj dcj = draw_crossover(lift, u, random_);
    const double tolerance = draw_tolerance(false);
    // On a circle it may also take out a twist.
    if (lift.rise(0, dcj).events - (problem_.limits.circles != 0) > tolerance) return;
    history_.cross_over(ancestor, dcj);
    history_.rescore();
    decide(tolerance, true);
}

void Metropolis::sweep_copies(int branch, Copies& copies) {
    Agenda& agenda = copies.agenda;
    for (int at = 0; at < copies.open.words() && !late_; ++at) {
        const Places::Word some = copies.open.word(at) & Places::one_in(copies.per_try, random_);
        Places::each(at, agenda.due(at, some, random_), [&](int copy) {
            agenda.record(copy, try_copy(copies.move, branch, copy, agenda.rests(copy)));
        });
    }
}

Outcome Metropolis::try_copy(CopyMove move, int branch, int copy, bool rested) {
    if (out_of_time(OTHERS_PER_LOOK)) return Outcome::miss;
    if (move != SHIFT && problem_.branches[branch].lossy && settled(history_.branch(branch), copy))
        return Outcome::miss;
    switch (move) {
        case PAIRING:
            redraw_fate(history_.edit(branch), copy, random_);
            break;
        case SHIFT:
            content_.shift_indel(branch, copy);
            break;
        case RELOCATION:
            content_.relocate(branch, copy, draw_reach());
            break;
        case KEEPING:
            content_.keep_other(branch, copy);
            break;
    }
    if (!history_.changed()) return history_.undo(), Outcome::miss;
    const double tolerance = draw_tolerance(rested);
    const Cost rise = history_.rescore();
    // Counting chromosomes is the slow part.
    if (weights_.of(rise) > tolerance) return history_.undo(), refused(weights_.of(rise));
    // Tandem copies can trade places for ever, and would keep each other awake.
    return decide(tolerance, rise.score != 0);
}

Outcome Metropolis::decide(double tolerance, bool stirs_copies) {
    const double rise = weights_.of(history_.reshape());
    if (rise > tolerance) return history_.undo(), refused(rise);
    for (int branch : history_.edited()) wake_near_change(branch, stirs_copies);
    history_.commit();
    return stirs_copies ? Outcome::hit : Outcome::miss;
}

void Metropolis::wake_near_change(int number, bool stirs_copies) {
    const Branch& branch = history_.branch(number);
    const Kinship& kin = branch.kin();
    branch.each_near_change(WAKING_PAIRS, [&](int vertex) {
        if (stirs_copies)
            for (Copies& copies : copies_[number]) copies.agenda.wake(vertex >> 1);
        const int side = kin.side(vertex >> 1);
        if (!problem_.is_ancestor(kin.node[side])) return;
        Cuts& cuts = cuts_[kin.node[side]];
        const int e = branch.folded(side, branch.extremity(side, vertex));
        if (cuts.partners.is_fixed(e)) return;
        cuts.open.add(e), cuts.differing[arms_[number][side]].add(e), cuts.agenda.wake(e);
    });
}

bool Metropolis::out_of_time(unsigned moves_per_look) {
    return late_ = late_ || (++moves_ % moves_per_look == 0 && stop_.reached());
}

double Metropolis::draw_tolerance(bool rested) {
    return temperature_ * TOLERANCES[random_.below(QUANTILES)] + rested * barrier_;
}

// The nearest partners mend a start soonest. After that they mostly undo each other's moves.
int Metropolis::draw_steps() {
    const int steps = toss(random_);
    return sweeps_ < EARLY_SWEEPS ? steps : std::max(steps, toss(random_));
}

// A third of the moves stay in one ancestor, and each doubling of the reach is half as common.
int Metropolis::draw_reach() {
    return random_.below(3) ? std::min((2 << toss(random_)) - 1, FARTHEST_REACH) : 0;
}

}  // namespace dcjilp::ancestry
