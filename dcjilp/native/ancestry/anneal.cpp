#include "ancestry/anneal.h"

#include <climits>
#include <cmath>

#include "ancestry/content.h"
#include "ancestry/pairing.h"
#include "ancestry/rearrange.h"

namespace dcjilp::ancestry {
namespace {

// Listing where neighbours disagree takes a pass over all genes, so a list serves several sweeps.
constexpr int SWEEPS_PER_LIST = 8;
// These moves retrace their walks even when refused, so they are tried less often than DCJs.
constexpr int COPIES_PER_PAIRING = 16, COPIES_PER_SHIFT = 8, COPIES_PER_RELOCATION = 32;
constexpr int DOUBTFUL_PER_PAIRING = 4;  // as few copies are listed there
// Moves between two looks at the clock: more of the DCJs, as most are refused in constant time.
constexpr unsigned DCJS_PER_LOOK = 256, OTHERS_PER_LOOK = 8;
// A transposition passes through a circle, so circles are cheap at first. Their price grows with
// the cold, and then faster for as long as any is left.
constexpr double FIRST_PRICE = 0.3, LAST_PRICE = 1.1, PRESSING_FROM = 0.85, PRESSURE = 1.1;
// The pressure also falls by steps, so without a cap it would long outlast the circle.
constexpr double MOST_PRESSURE = 1e3;
// Before this progress a state is copied only if it beats the start, as colder ones will beat it.
constexpr double KEEPING_FROM = 0.5;
constexpr int FARTHEST_REACH = 64;  // in branches; it bounds the depth of the recursion

// Quantiles of the exponential distribution: the rise that Metropolis accepts at temperature 1.
// The table saves a logarithm for each move, and is small enough to stay in the cache.
constexpr std::size_t QUANTILES = 4096;
const std::vector<float> TOLERANCES = [] {
    std::vector<float> table(QUANTILES);
    for (std::size_t at = 0; at < table.size(); ++at)
        table[at] = static_cast<float>(-std::log((at + 0.5) / table.size()));
    return table;
}();

class Metropolis {
public:
    Metropolis(History& history, const std::vector<Edge>& fixed, Random& random, const Stop& stop)
        : history_(history),
          problem_(history.problem()),
          random_(random),
          stop_(stop),
          joint_(history, random),
          content_(history, random),
          partners_(problem_.ancestors),
          doubtful_(problem_.branches.size()) {
        if (!fixed.empty()) partners_[0].fixed = mark_fixed(history.mates(0), fixed);
    }

    void sweep(double temperature, Weights weights) {
        temperature_ = temperature, weights_ = weights;
        for (int ancestor = 0; ancestor < problem_.ancestors && !late_; ++ancestor) {
            if (sweeps_ % SWEEPS_PER_LIST == 0) list_partners(ancestor);
            for (int u : partners_[ancestor].open)
                if (!out_of_time(DCJS_PER_LOOK)) try_dcj(ancestor, u);
            if (problem_.nodes[ancestor].lift != NONE)
                for (int u : partners_[ancestor].open)
                    if (!out_of_time(DCJS_PER_LOOK)) try_crossover(ancestor, u);
        }
        for (int number = 0; number < static_cast<int>(problem_.branches.size()); ++number) {
            const Kinship& kin = problem_.branches[number];
            if (kin.lossy && sweeps_ % SWEEPS_PER_LIST == 0) list_doubtful(number);
            const std::vector<int>& choices = kin.lossy ? doubtful_[number] : kin.choices;
            try_some(choices, kin.lossy ? DOUBTFUL_PER_PAIRING : COPIES_PER_PAIRING,
                     [&](int copy) { redraw_fate(history_.edit(number), copy, random_); });
            try_some(kin.tied, COPIES_PER_SHIFT,
                     [&](int copy) { content_.shift_indel(number, copy); });
            // A median is as good without, and faster.
            if (problem_.ancestors == 1 && !problem_.duplicated) continue;
            try_some(choices, COPIES_PER_RELOCATION,
                     [&](int copy) { content_.relocate(number, copy, draw_reach()); });
            if (problem_.nodes[kin.node[0]].ploidy > 1)
                try_some(choices, COPIES_PER_SHIFT,
                         [&](int copy) { content_.keep_other(number, copy); });
        }
        ++sweeps_;
    }

private:
    bool out_of_time(unsigned moves_per_look) {
        return late_ = late_ || (++moves_ % moves_per_look == 0 && stop_.reached());
    }
    double draw_tolerance() {
        return temperature_ * TOLERANCES[random_.below(static_cast<int>(TOLERANCES.size()))];
    }

    void list_partners(int ancestor) {
        Partners& partners = partners_[ancestor];
        const Node& node = problem_.nodes[ancestor];
        partners.open.clear(), partners.loose.clear();
        for (int e = 0; e < node.extremities(); ++e) {
            if (history_.mates(ancestor)[e] == ABSENT || partners.is_fixed(e)) continue;
            const bool agreed = std::all_of(
                node.arms.begin(), node.arms.end(),
                [&](const Arm& arm) { return history_.branch(arm.branch).agrees(arm.side, e); });
            if (!agreed || history_.mates(ancestor)[e] == TELOMERE) partners.open.push_back(e);
            if (history_.loose(ancestor, e)) partners.loose.push_back(e);
        }
        if (history_.cost().excess == 0 || weights_.excess <= LAST_PRICE) return;
        for (int e : history_.suspects(ancestor))
            if (!partners.is_fixed(e)) partners.open.push_back(e);
    }

    // Below a duplication nearly every copy has a choice, so only those at a breakpoint are listed.
    void list_doubtful(int number) {
        const Branch& branch = history_.branch(number);
        const Kinship& kin = branch.kin();
        const auto settled = [&](int copy) {
            const int tail = 2 * kin.gene(copy);
            return branch.fates()[copy] == ABSENT ||
                   (branch.agrees(1, tail) && branch.agrees(1, tail + 1));
        };
        doubtful_[number].clear();
        for (int copy : kin.choices)
            if (const auto own = kin.on_side(kin.family[copy], 1);
                kin.side(copy) ? !settled(copy) : !std::all_of(own.begin(), own.end(), settled))
                doubtful_[number].push_back(copy);
    }

    // Half of the DCJs stay in one ancestor, and each doubling of the reach is half as common.
    int draw_reach() {
        int reach = 0;
        for (std::uint64_t coins = random_.next(); coins & 1 && reach < FARTHEST_REACH; coins >>= 1)
            reach = 2 * reach + 1;
        return reach;
    }

    void try_dcj(int ancestor, int u) {
        if (history_.mates(ancestor)[u] == ABSENT) return;
        const auto dcj = draw_dcj(history_, ancestor, u, partners_[ancestor], random_);
        if (!dcj) return;
        const double tolerance = draw_tolerance();
        if (joint_.plan(ancestor, *dcj, draw_reach(), weights_) > tolerance) return;
        joint_.apply();
        history_.rescore();
        decide(tolerance);
    }

    void try_crossover(int ancestor, int u) {
        if (history_.mates(ancestor)[u] < 0) return;
        const Branch& lift = history_.branch(problem_.nodes[ancestor].lift);
        const Dcj dcj = draw_crossover(lift, u, random_);
        const double tolerance = draw_tolerance();
        // On a circle it may also take out a twist.
        if (lift.rise(0, dcj) - (problem_.limits.circles != 0) > tolerance) return;
        history_.cross_over(ancestor, dcj);
        history_.rescore();
        decide(tolerance);
    }

    template <typename Move>
    void try_some(const std::vector<int>& copies, int copies_per_try, Move move) {
        const int count = static_cast<int>(copies.size());
        if (count == 0) return;
        for (int left = count - random_.below(copies_per_try); left > 0; left -= copies_per_try) {
            if (out_of_time(OTHERS_PER_LOOK)) return;
            move(copies[random_.below(count)]);
            const double tolerance = draw_tolerance();
            if (history_.rescore().score > tolerance) history_.undo();
            else decide(tolerance);
        }
    }

    void decide(double tolerance) {
        if (weights_.of(history_.reshape()) <= tolerance) history_.commit();
        else history_.undo();
    }

    History& history_;
    const Problem& problem_;
    Random& random_;
    const Stop& stop_;
    JointDcj joint_;
    ContentMove content_;
    std::vector<Partners> partners_;
    std::vector<std::vector<int>> doubtful_;  // by lossy branch
    double temperature_ = 0;
    Weights weights_;
    unsigned sweeps_ = 0, moves_ = 0;
    bool late_ = false;
};

}  // namespace

std::vector<std::uint8_t> mark_fixed(const Mates& mates, const std::vector<Edge>& fixed) {
    std::vector<std::uint8_t> marks(mates.size(), false);
    for (const auto& [u, v] : fixed)
        if (mates.at(u) == v && v >= 0) marks[u] = marks[v] = true;
    return marks;
}

Solution anneal(const Problem& problem, const Solution& start, const std::vector<Edge>& fixed,
                const Cooling& cooling, int bound, Random& random, const Stop& stop) {
    History history(problem, start, cooling.misfit > 0);
    const auto rank = [&] {
        const Cost cost = history.cost();
        return Cost{cost.excess, cost.score, cooling.misfit > 0 ? cost.misfit : 0,
                    cooling.breaks > 0 ? cost.breaks : 0};
    };
    const Cost initial = rank(), goal{0, bound, 0};
    const double allowed = stop.remaining();
    Metropolis metropolis(history, fixed, random, stop);
    Solution best;
    Cost least{0, INT_MAX, 0};
    double late = 0, pressure = 1;
    int sweep = 0;
    for (; sweep < cooling.sweeps && goal < least && late < 1; ++sweep) {
        const double progress = std::max(double(sweep) / cooling.sweeps, late);
        if (progress >= PRESSING_FROM && rank().excess)
            pressure = std::min(pressure * PRESSURE, MOST_PRESSURE);
        else pressure = std::max(pressure / PRESSURE, 1.0);
        metropolis.sweep(cooling.hot + (cooling.cold - cooling.hot) * progress,
                         {pressure * (FIRST_PRICE + (LAST_PRICE - FIRST_PRICE) * progress),
                          cooling.misfit, cooling.breaks});
        if (rank() < least && (progress >= KEEPING_FROM || rank() < initial))
            best = history.solution(), least = rank();
        // The clock takes over only in the second half, so a run with time to spare is repeatable.
        late = allowed > 0 ? 1 - 2 * stop.remaining() / allowed : 1;
    }
    if (least.score == INT_MAX || !(least < rank()))
        best = rank().excess ? evaluate(problem, history.solution()) : history.solution();
    if (problem.duplicated) best = without_idle_copies(problem, best);
    best.sweeps = sweep;
    return best;
}

}  // namespace dcjilp::ancestry
