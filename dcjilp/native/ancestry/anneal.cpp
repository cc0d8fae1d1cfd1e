#include "ancestry/anneal.h"

#include <utility>

#include "ancestry/metropolis.h"

namespace dcjilp::ancestry {
namespace {

// Half of all DCJs within a chromosome make a circle, and a transposition passes through one, so
// circles are cheap at first, and free under the likelihood. Their price grows with the cube of the
// progress, and then faster for as long as any is left.
constexpr double FIRST_PRICE = 0.3, LAST_PRICE = 1.1, PRESSING_FROM = 0.85, PRESSURE = 1.1;
// The pressure also falls by steps, so without a cap it would long outlast the circle.
constexpr double MOST_PRESSURE = 1e3;
// Before this progress a state is copied only if it beats the start, as colder ones will beat it.
constexpr double KEEPING_FROM = 0.5;
// The likeliest ancestors are a few local changes from the lowest score, so this last share of a
// run is enough to get there. It ends at this share of its temperature, without the tangle.
constexpr double QUENCH = 0.15, QUENCHED = 0.7;
// Noting the adjacencies takes a pass over all of them, and nearer states are much alike.
constexpr double NOTING_EVERY = 0.01;

double between(double from, double to, double share) {
    return from + (to - from) * std::clamp(share, 0.0, 1.0);
}

struct Climate {
    double temperature, tangle;
};

// If a nat weighs as much as the temperature, a run samples by the likelihood. The temperature then
// stands for the rate of events.
Climate climate(const Cooling& cooling, double progress) {
    if (!cooling.likelihood) return {between(cooling.hot, cooling.cold, progress), 0};
    const double quench = 1 - (1 - progress) / QUENCH;
    const double temperature =
        between(cooling.hot, cooling.cold, progress / (1 - QUENCH)) * between(1, QUENCHED, quench);
    return {temperature, between(temperature / TANGLES_PER_NAT, 0, 2 * quench)};
}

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
    std::vector<std::uint8_t> marks;
    if (!fixed.empty()) marks = mark_fixed(history.mates(0), fixed);
    Metropolis metropolis(history, std::move(marks), random, stop);
    // Otherwise the clock takes over only in the second half, so that a run with time to spare is
    // repeatable.
    const int pace = cooling.sweeps == BY_THE_CLOCK ? 1 : 2;
    const double first_price = cooling.likelihood ? 0 : FIRST_PRICE;
    Solution best;
    Cost least{0, INT_MAX, 0};
    double late = 0, pressure = 1, noted = 0;
    int sweep = 0;
    for (; sweep < cooling.sweeps && goal < least && late < 1; ++sweep) {
        const double progress = std::max(double(sweep) / cooling.sweeps, late);
        if (progress >= PRESSING_FROM && rank().excess)
            pressure = std::min(pressure * PRESSURE, MOST_PRESSURE);
        else pressure = std::max(pressure / PRESSURE, 1.0);
        if (cooling.habit > 0 && progress >= noted + NOTING_EVERY)
            metropolis.form_habits(cooling.habit * (progress - std::exchange(noted, progress)));
        const auto [temperature, tangle] = climate(cooling, progress);
        const double price = between(first_price, LAST_PRICE, progress * progress * progress);
        metropolis.sweep(temperature, {pressure * price, cooling.misfit, cooling.breaks, tangle},
                         pressure > 1 && rank().excess);
        if (rank() < least && (progress >= KEEPING_FROM || rank() < initial))
            best = history.solution(), least = rank();
        late = allowed > 0 ? 1 - pace * stop.remaining() / allowed : 1;
    }
    if (least.score == INT_MAX || !(least < rank()))
        best = rank().excess ? evaluate(problem, history.solution()) : history.solution();
    if (problem.duplicated) best = without_idle_copies(problem, best);
    best.sweeps = sweep;
    return best;
}

}  // namespace dcjilp::ancestry
