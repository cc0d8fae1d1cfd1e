#include "ancestry/tidy.h"

#include "ancestry/anneal.h"
#include "ancestry/history.h"

namespace dcjilp::ancestry {
namespace {

// Cold runs stay among the equal scores. Hot ones, up to the heat of the search itself, cross the
// ridges between them. All end colder than the search, to come back to the score they left.
constexpr double HEATS[] = {0.1, 0.18, 0.26}, COLD = 0.08;
constexpr int PATIENCE = 3;  // turns through all the heats without a gain
// Below an event, so that one chromosome never pays for a worse score.
constexpr double MISFIT_WEIGHT = 0.5;
// Runs start from a good solution, so they are short, and shorter still on large genomes. Work
// counts the extremities that a run may relabel.
constexpr double MOST_SWEEPS = 400, MOST_WORK = 4e8;

// With a telomere, and with each extremity below `partners`.
void mend_at(History& history, int ancestor, int u, int partners) {
    const Mates& mates = history.mates(ancestor);
    for (int w = TELOMERE; w < partners; ++w) {
        if (w == u || w == mates[u] || (w >= 0 && mates[w] == ABSENT)) continue;
        const Dcj dcj = history.joining(ancestor, u, w);
        const Cost shape = history.shape_rise(ancestor, dcj);
        if (shape.excess > 0 || shape.misfit >= 0 || history.rise(ancestor, dcj).score > 0)
            continue;
        history.apply(ancestor, dcj);
        history.rescore();
        const bool dearer = history.reshape().score > 0;
        dearer || history.cost().excess ? history.undo() : history.commit();
    }
}

// Takes every single DCJ at a suspect that lowers the misfit for free.
Solution mend_directly(const Problem& problem, const Solution& start, const Stop& stop) {
    History history(problem, start, true);
    for (int before = -1; before != history.cost().misfit;) {
        before = history.cost().misfit;
        for (int ancestor = 0; ancestor < problem.ancestors; ++ancestor) {
            const int size = problem.nodes[ancestor].extremities();
            for (int u : history.suspects(ancestor))
                if (history.cost().misfit && !stop.reached()) mend_at(history, ancestor, u, size);
            // Lost duplicates leave many a join that no branch needs.
            for (int u = 0; u < size && problem.duplicated; ++u)
                if (history.mates(ancestor)[u] > u) mend_at(history, ancestor, u, 0);
        }
    }
    return history.solution();
}

}  // namespace

Solution tidy(const Problem& problem, const Solution& start, Random& random, const Stop& stop) {
    // A DCJ relabels whole chromosomes, so the cost of a sweep grows with the square of the genes.
    double work = 1;
    for (const Mates& mates : start.mates) work += mates.size() * (mates.size() / 4.0);
    const int sweeps = static_cast<int>(std::min(MOST_SWEEPS, MOST_WORK / work));
    const auto cost = [&](const Solution& s) { return History(problem, s, true).cost(); };
    Solution best = mend_directly(problem, start, stop);
    for (int idle = 0; idle < PATIENCE; ++idle)
        for (double hot : HEATS) {
            if (sweeps == 0 || stop.reached() || cost(best).misfit == 0) return best;
            const Solution found = anneal(problem, best, {}, {sweeps, hot, COLD, MISFIT_WEIGHT},
                                          best.score, random, stop);
            if (cost(found) < cost(best)) idle = -1;
            if (!(cost(best) < cost(found))) best = mend_directly(problem, found, stop);
        }
    return best;
}

}  // namespace dcjilp::ancestry
