#include "median/lin_kernighan.h"

#include <deque>
#include <tuple>

#include "ancestry/pairing.h"

namespace dcjilp::median {
namespace {

// These keep a step's cost bounded on long cycles and among many paths.
constexpr int REACH = 64;           // adjacencies looked at along each walk
constexpr int LOOSE[] = {128, 16};  // and among the loose ones, for a first DCJ and a later one
constexpr int BREADTH[] = {16, 5};  // DCJs that a chain is continued from, likewise

struct Step {
    Dcj dcj;
    int rise, num_pair;
};

class Chains {
public:
    Chains(Star& star, const Levels& levels, Random& random, const Stop& stop)
        : star_(star),
          levels_(levels),
          random_(random),
          stop_(stop),
          steps_(levels.l2),
          seen_(star.mates().size()),
          queued_(star.mates().size()) {}

    // Tries chains of up to `depth` DCJs from every adjacency, and again from those that change.
    bool sweep(int depth, int bound) {
        const int before = star_.score();
        depth_ = depth;
        loose_ = star_.loose();
        const std::vector<int>& open = star_.open();
        const std::size_t first = random_.below(static_cast<int>(open.size()));
        for (std::size_t k = 0; k < open.size(); ++k) enqueue(open[(first + k) % open.size()]);
        for (; !queue_.empty(); queue_.pop_front()) {
            const int u = queue_.front();
            queued_[u] = false;
            if (u < star_.mates()[u] || star_.score() <= bound) continue;
            if (!exhausted()) improve({u, TELOMERE}, OPEN, 0, 0);
        }
        return star_.score() < before;
    }

    void allow(std::int64_t more) { limit_ = work() + more; }
    bool exhausted() const { return work() >= limit_ || stop_.reached(); }

private:
    // Weighing a DCJ takes about as long as walking over ten nodes.
    std::int64_t work() const { return star_.work() + 10 * weighed_; }

    void enqueue(int e) {
        if (e >= 0 && !queued_[e]) queued_[e] = true, queue_.push_back(e);
    }

    // Lists the DCJs on the adjacency at u that pass the filter, but for the one that joins `back`.
    void list_steps(int u, int back, int level) {
        const Mates& mates = star_.mates();
        const auto add = [&](int from, int w) {
            ++weighed_;
            const Dcj dcj = star_.joining(from, w);
            const int shared = (from == u && w == back) || w == dcj.v ? -1 : star_.num_pair(dcj);
            if (shared >= levels_.delta) steps_[level].push_back({dcj, star_.rise(dcj), shared});
        };
        const auto consider = [&](int w) {
            if (seen_[w] == stamp_ || star_.fixed(w)) return;
            for (int e : {w, mates[w]})
                if (e >= 0) seen_[e] = stamp_, add(u, e);
            // With a telomere, the second way to rejoin is for u's neighbour to take it.
            if (mates[w] < 0 && mates[u] >= 0) add(mates[u], w);
        };
        seen_[u] = ++stamp_;
        if (mates[u] >= 0) seen_[mates[u]] = stamp_;
        add(u, TELOMERE);
        for (int input = 0; input < INPUTS; ++input)
            for (int start : {u, mates[u]}) {
                int at = start;
                for (int length = 0; length < REACH && at >= 0; ++length) {
                    if ((at = star_.history.branch(input).beside(0, at)) < 0) break;
                    consider(at);
                    if ((at = mates[at]) == start) break;
                }
                if (at == start) break;  // a whole cycle
            }
        if (levels_.delta > 0 && !star_.loose(u)) return;
        const std::vector<int>& others = levels_.delta > 0 ? loose_ : star_.open();
        const int count = static_cast<int>(others.size()), most = LOOSE[level > 0];
        for (int k = 0; k < std::min(count, most); ++k)
            consider(others[count > most ? random_.below(count) : k]);
    }

    // Continues a chain that has raised the score by `risen`, by cutting an adjacency that its last
    // DCJ made. Keeps the chain if it ends lower than it began, and within the limits on shape.
    bool improve(Edge made, int back, int level, int risen) {
        std::vector<Step>& steps = steps_[level];
        steps.clear();
        list_steps(made.first, back, level);
        if (made.second >= 0) list_steps(made.second, back < 0 ? OPEN : made.first, level);

        const bool exhaustive = level < levels_.l1;
        const auto rank = [&](const Step& s) {
            return std::make_tuple(exhaustive ? s.rise : -s.num_pair,
                                   exhaustive ? -s.num_pair : s.rise, s.dcj.u, s.dcj.w);
        };
        const bool last = level + 1 == depth_;
        const int tried = std::min<int>(steps.size(), exhaustive && !last ? BREADTH[level > 0] : 1);
        std::partial_sort(steps.begin(), steps.begin() + tried, steps.end(),
                          [&](const Step& a, const Step& b) { return rank(a) < rank(b); });
        for (int k = 0; k < tried; ++k) {
            const auto [dcj, rise, num_pair] = steps[k];
            const int total = risen + rise;
            // Lin and Kernighan's gain criterion, with one unit of slack for the first DCJ.
            if (total > (level == 0) || (total >= 0 && (last || exhausted()))) break;
            star_.apply(dcj);
            if ((total < 0 && star_.within_limits()) ||
                (!last && improve({dcj.u, std::max(dcj.v, dcj.x)}, dcj.v, level + 1, total))) {
                for (int e : {dcj.u, dcj.v, dcj.w, dcj.x}) enqueue(e);
                return true;
            }
            star_.apply(dcj.inverse());
        }
        return false;
    }

    Star& star_;
    const Levels levels_;
    Random& random_;
    const Stop& stop_;
    std::int64_t weighed_ = 0, limit_ = INT64_MAX;
    int depth_ = 1;
    std::vector<std::vector<Step>> steps_;  // by level
    std::vector<int> loose_;
    std::vector<std::uint64_t> seen_;
    std::uint64_t stamp_ = 0;
    std::vector<bool> queued_;
    std::deque<int> queue_;
};

bool improve_pairings(History& history, Random& random, const Stop& stop) {
    constexpr int tries = 4;
    bool improved = false;
    for (int input = 0; input < INPUTS; ++input) {
        const Branch& branch = history.branch(input);
        for (int copy : branch.kin().choices)
            for (int k = 0; k < tries && !stop.reached(); ++k) {
                const int halves = branch.halves();
                redraw_fate(history.edit(input), copy, random);
                history.rescore();
                if (branch.halves() < halves) improved = true, history.commit();
                else history.undo();
            }
    }
    return improved;
}

}  // namespace

void descend(Star& star, const Levels& levels, std::int64_t work, int bound, Random& random,
             const Stop& stop) {
    Chains chains(star, levels, random, stop);
    chains.sweep(1, bound);
    chains.allow(work);
    // The cheapest kinds of move first: long chains are only worth trying at a local optimum.
    for (bool improved = true; improved && !chains.exhausted();)
        improved = improve_pairings(star.history, random, stop) || chains.sweep(1, bound) ||
                   (levels.l2 > 1 && chains.sweep(levels.l2, bound));
}

}  // namespace dcjilp::median
