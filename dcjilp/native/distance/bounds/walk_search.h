// Shortest paths ignore that a copy has one fate, and a ban inside Dijkstra's algorithm would
// miss walks. So they only guide a depth-first search, which is exact or says that it gave up.
#pragma once

#include <array>
#include <functional>
#include <utility>

#include "distance/bounds/shortest.h"
#include "distance/tuning.h"

namespace dcjilp {

// Walks from one start whose loss (cost less worth) is below a ceiling.
class WalkSearch {
public:
    WalkSearch(const Graph& graph, const Prices& prices)
        : graph_(graph),
          prices_(prices),
          shortest_(graph, prices),
          fates_(graph.copies(), OPEN),
          settled_by_(graph.copies()),
          listed_by_(graph.copies(), -1),
          taken_(graph.families.size()),
          lessons_(graph.extremities()),
          in_cut_(prices.cut_prices.size()) {}

    double ceiling = 0;
    std::int64_t budget = 0;                            // steps left; below 0, the search gave up
    std::function<void(const Walk&, double)> on_found;  // may lower the ceiling

    // Calls `visit(e, share, search)` for each start. `search()` looks at the start's walks, and
    // returns a lower bound on their loss. A cycle has one start, and a path two with half a share.
    template <typename Visit>
    bool each_start(double slack, Visit visit) {
        for (int e = 0; e < graph_.extremities(); ++e)
            if (graph_.link[e] > e && !visit(e, 1.0, [&] { return cycles_through(e, slack); }))
                return false;
        for (int end = END_A; end <= END_b; ++end) {
            bool aimed = false;
            for (int e = 0; e < graph_.extremities(); ++e)
                for (const bool unmatched : {false, true}) {
                    const double cost = unmatched ? unmatched_price(e) : 0;
                    const int from = unmatched ? graph_.cross(e, UNMATCHED) : graph_.link[e];
                    if (from != end_link(end) || cost >= Prices::banned) continue;
                    if (!aimed) aim_at_ends(end, slack), aimed = true;
                    if (!visit(e, 0.5, [&] { return paths_from(e, unmatched, cost); }))
                        return false;
                }
        }
        return true;
    }

    std::int64_t work() const {
        return tuning::pricing.heap_work * shortest_.work() + tuning::pricing.look_work * looks_;
    }

    bool skip_worthless[4][4] = {};

private:
    // A set of depths in the walk so far. The last bit stands for all deeper ones.
    using Depths = std::uint64_t;
    static constexpr std::size_t last_bit = 63;

    // A lower bound on a loss, which holds as long as the steps at the depths `because` stand.
    struct Floor {
        double loss;
        Depths because = 0;

        void merge(const Floor& other) {
            loss = std::min(loss, other.loss), because |= other.because;
        }
    };
    // What a finished subtree taught us about the loss still to come from its extremity.
    struct Lesson {
        Floor rest{0};
        std::size_t depth = 0;     // it lasts while the walk up to here
        std::uint64_t serial = 0;  // is the one that had this number
    };
    struct Candidate {
        double loss, cost;
        int fate;
    };
    struct InCut {
        int weight = 0;
        Depths by = 0;
    };
    struct Taken {
        int chosen = 0, left[2] = {};
        Depths by = 0;
    };

    double unmatched_price(int e) const {
        for (const auto [fate, price] : prices_.listed[e])
            if (fate == UNMATCHED) return price;
        return Prices::banned;
    }

    double path_loss(int end) const {
        return skip_worthless[walk_.ends[0]][end] ? Prices::banned
                                                  : -prices_.path[walk_.ends[0]][end];
    }

    void aim(int start, int closing) {
        walk_.ends[0] = walk_.ends[1] = start;
        closing_ = closing;
        serials_.assign(1, ++last_serial_);
    }

    // A conflict just before the finish is found late and often. From the other end it is cheap.
    double cycles_through(int e, double slack) {
        const std::int64_t allowed = budget;
        const double least = cycles_from(e, slack);
        if (budget >= 0 || slack > 0) return least;
        budget = allowed;
        return std::max(least, cycles_from(graph_.link[e], slack));
    }

    double cycles_from(int e, double slack) {
        aim(CYCLE, graph_.link[e]);
        double first_step = prices_.listed[e].empty() ? Prices::banned : prices_.listed[e][0].price;
        const std::vector<int>& partners = shortest_.implicit_partners(e);
        if (prices_.implicit[e >> 1] && !partners.empty())
            first_step = std::min(first_step, prices_.base[e] + prices_.base[partners[0]]);
        shortest_.reset(slack - first_step, shortest_.rank()[e] + 1);
        shortest_.finish_by_leaving(closing_, -Rewards::cycle);
        // Meeting in the middle is far cheaper than either search alone, so both grow by turns.
        const std::int64_t allowed = budget;
        for (std::int64_t turn = tuning::pricing.first_turn; !shortest_.run(turn); turn *= 2) {
            budget = turn / 2;
            const double least = enter(e, 0).loss;
            if (std::exchange(budget, allowed) >= 0) return least;
        }
        return enter(e, 0).loss;
    }

    void aim_at_ends(int start, double slack) {
        aim(start, -1);
        shortest_.reset(slack);
        for (int e = 0; e < graph_.extremities(); ++e) {
            if (graph_.link[e] < 0)
                shortest_.finish_by_leaving(e, path_loss(end_of(graph_.link[e])));
            shortest_.finish_by_entering(
                e, unmatched_price(e) + path_loss(end_of(graph_.cross(e, UNMATCHED))));
        }
        shortest_.run();
    }

    double paths_from(int e, bool unmatched, double cost) {
        return (unmatched ? step({e, UNMATCHED}, e, cost) : enter(e, 0)).loss;
    }

    // Adds what the walk so far pays for cuts. That is kept out of its cost, and so counts as part
    // of a lesson, because what a step pays depends on the steps before it.
    Floor charged(double loss) const {
        return loss < ceiling ? Floor{loss + cut_charge_.loss, cut_charge_.because} : Floor{loss};
    }

    void enter_cuts(Step edge, Depths here) {
        const auto add = [&](int cut, int amount) {
            InCut& in = in_cut_[cut];
            cut_charge_.loss +=
                prices_.cut_prices[cut] * (((in.weight + amount) >> 1) - (in.weight >> 1));
            in.weight += amount, in.by |= here;
        };
        prices_.cuts.weigh(edge, add);
        prices_.cuts.weigh(edge, [&](int cut, int) {
            if (in_cut_[cut].weight >= 2) cut_charge_.because |= in_cut_[cut].by;
        });
    }

    void leave_cuts(Step edge, Depths here) {
        prices_.cuts.weigh(edge, [&](int cut, int amount) {
            in_cut_[cut].weight -= amount, in_cut_[cut].by &= ~here;
        });
    }

    // The loss of a walk that has crossed to `out` at this cost.
    Floor outlook(int out, double cost) const {
        if (closing_ >= 0 && out == closing_) return charged(cost - Rewards::cycle);
        const int next = out < 0 ? out : graph_.link[out];
        if (next < 0)
            return charged(closing_ >= 0 ? Prices::banned : cost + path_loss(end_of(next)));
        if (closing_ >= 0 && shortest_.rank()[next] <= shortest_.rank()[closing_])
            return {Prices::banned};
        Floor floor = charged(cost + shortest_.from(next));
        for (const auto& [rest, depth, serial] : lessons_[next])
            if (floor.loss < ceiling && depth < serials_.size() && serials_[depth] == serial &&
                cost + rest.loss > floor.loss)
                floor = {cost + rest.loss, rest.because};
        return floor;
    }

    // The steps that rule out this fate for an open copy, if any do.
    Depths objection(int copy, int fate) const {
        if (fate >= 0 && fates_[fate] != OPEN) return settled_by_[fate];
        const Family& family = graph_.family_of(copy);
        const Taken& taken = taken_[graph_.family[copy]];
        const int side = graph_.side[copy];
        const bool fits = fate == graph_.leftover()
                              ? family.count(side) - taken.left[side] > family.least
                              : taken.chosen < family.most;
        return fits ? 0 : taken.by;
    }

    // Lists the ways on from `e` that may stay below the ceiling, and bounds the others.
    Floor gather(int e, double cost) {
        const int copy = e >> 1, settled = fates_[copy];
        Floor others{Prices::banned, settled == OPEN ? 0 : settled_by_[copy]};
        const auto consider = [&](int fate, double price) {
            ++looks_;
            const int out = graph_.cross(e, fate);
            const bool round_trip = fate >= 0 && graph_.is_ring(fate) && out != closing_;
            const Floor floor =
                round_trip ? outlook(e ^ 1, cost + std::max(price, shortest_.round_trip(copy)))
                           : outlook(out, cost + price);
            if (floor.loss >= ceiling) return others.merge(floor);
            const Depths against = settled == OPEN ? objection(copy, fate) : 0;
            others.because |= against;
            if (!against) candidates_.push_back({floor.loss, cost + price, fate});
        };
        for (const auto [fate, price] : prices_.listed[e]) {
            if (fate >= 0) listed_by_[fate] = e;
            if (settled == OPEN || fate == settled) consider(fate, price);
        }
        if (!prices_.implicit[copy] || settled == UNMATCHED || settled == VANISHED) return others;
        if (settled != OPEN) {
            if (listed_by_[settled] != e)
                consider(settled, prices_.base[e] + prices_.base[graph_.cross(e, settled)]);
            return others;
        }
        for (int out : shortest_.implicit_partners(e)) {
            const double price = prices_.base[e] + prices_.base[out];
            if (const double loss = cost + price - prices_.most_worth; loss >= ceiling) {
                others.merge({loss});
                break;
            }
            if (listed_by_[out >> 1] != e) consider(out >> 1, price);
        }
        return others;
    }

    Floor enter(int e, double cost) {
        constexpr std::size_t deepest = 500;  // the stack of a thread may be small
        const std::size_t first = candidates_.size(), depth = walk_.steps.size();
        const std::int64_t looks_before = looks_;
        Floor floor = gather(e, cost);
        if (budget > 0)
            budget = std::max<std::int64_t>(
                1, budget - (looks_ - looks_before) / tuning::pricing.looks_a_step);
        const std::size_t last = candidates_.size();
        std::sort(candidates_.begin() + first, candidates_.end(), [](const auto& x, const auto& y) {
            return x.loss < y.loss || (x.loss == y.loss && x.fate < y.fate);
        });
        for (std::size_t k = first; k < last; ++k) {
            const Candidate next = candidates_[k];
            const int out = graph_.cross(e, next.fate);
            const Floor ahead = outlook(out, next.cost);
            if (ahead.loss < ceiling && depth >= deepest) budget = -1;
            const bool go = ahead.loss < ceiling && --budget >= 0;
            floor.merge(go ? step({e, next.fate}, out, next.cost) : ahead);
        }
        candidates_.resize(first);
        if (depth > last_bit) return floor;

        floor.because &= (Depths{1} << depth) - 1;
        std::size_t lasts = 0;
        while (floor.because >> lasts) ++lasts;
        lessons_[e][lasts > 0] = {{floor.loss - cost, floor.because}, lasts, serials_[lasts]};
        return floor;
    }

    Floor step(Step taken_step, int out, double cost) {
        const int copy = taken_step.e >> 1, fate = taken_step.fate;
        const bool fresh = fates_[copy] == OPEN;
        Taken& taken = taken_[graph_.family[copy]];
        const Taken before = taken;
        const Floor charge_before = cut_charge_;
        const Depths here = Depths{1} << std::min(walk_.steps.size(), last_bit);
        enter_cuts(taken_step, here);
        if (fresh) {
            ++(fate == graph_.leftover() ? taken.left[graph_.side[copy]] : taken.chosen);
            taken.by |= here;
            settled_by_[copy] = settled_by_[fate >= 0 ? fate : copy] = here;
            assign(fates_, copy, fate);
        }
        walk_.steps.push_back(taken_step);
        serials_.push_back(++last_serial_);

        const int next = out < 0 ? out : graph_.link[out];
        const Floor floor = closing_ >= 0 && out == closing_ ? finish(cost - Rewards::cycle)
                            : next < 0 ? finish(cost + path_loss(walk_.ends[1] = end_of(next)))
                                       : enter(next, cost);

        leave_cuts(taken_step, here);
        cut_charge_ = charge_before;
        serials_.pop_back();
        walk_.steps.pop_back();
        if (fresh) {
            taken = before;
            fates_[copy] = OPEN;
            if (fate >= 0) fates_[fate] = OPEN;
        }
        return floor;
    }

    Floor finish(double loss) {
        const Floor floor = charged(loss);
        if (floor.loss < ceiling) on_found(walk_, floor.loss);
        return floor;
    }

    const Graph& graph_;
    const Prices& prices_;
    ShortestWalks shortest_;
    Walk walk_;
    int closing_ = -1;  // the extremity at which a cycle closes, or -1 on a path
    Fates fates_;
    std::vector<Depths> settled_by_;
    std::vector<int> listed_by_;
    std::vector<Taken> taken_;
    std::vector<Candidate> candidates_;
    std::vector<std::array<Lesson, 2>> lessons_;  // one that needs no steps, and one that does
    std::vector<std::uint64_t> serials_;          // of the aim, and of each step since
    std::vector<InCut> in_cut_;
    Floor cut_charge_{0};
    std::uint64_t last_serial_ = 0;
    std::int64_t looks_ = 0;
};

}  // namespace dcjilp
