// Shortest paths ignore that a copy has one fate, and a ban inside Dijkstra's algorithm would
// miss walks. So they only guide a depth-first search, which is exact or says that it gave up.
#pragma once

#include <array>
#include <functional>
#include <utility>

#include "distance/bounds/shortest.h"
#include "distance/tuning.h"

namespace dcjilp {

// Where a walk begins: on entering extremity `e`, or at `e` itself if its copy is unmatched.
struct Start {
    int e;
    int end = CYCLE;
    bool unmatched = false;
};

// Walks from one start whose loss (cost less worth) is below a ceiling.
class WalkSearch {
public:
    WalkSearch(const Graph& graph, const Prices& prices, const LinkOrder& order)
        : graph_(graph),
          prices_(prices),
          rank_(order.rank),
          shortest_(graph, prices, order),
          fates_(graph.copies(), OPEN),
          settled_by_(graph.copies()),
          taken_(graph.families.size()),
          lessons_(graph.extremities()),
          in_cut_(prices.cut_prices.size()) {}

    double ceiling = 0;
    std::int64_t budget = 0;                            // steps left; below 0, the search gave up
    std::function<void(const Walk&, double)> on_found;  // may lower the ceiling

    // Gets ready for starts of paths, or for those of cycles from one lane's rank to the last's.
    // The ceiling will be at most `slack`.
    void aim(const std::vector<Start>& starts, double slack) {
        const float radius = -on_grid(-slack);
        if (starts[0].end == CYCLE) aim_at_cycles(starts, radius);
        else if (!aimed_at_ends_) aim_at_ends(radius);
        aimed_at_ends_ = starts[0].end != CYCLE;
    }

    // Looks at the start's walks, and returns a lower bound on their loss.
    double from(Start start) {
        const int e = start.e;
        walk_.ends[0] = walk_.ends[1] = start.end;
        closing_ = start.end == CYCLE ? graph_.link[e] : -1;
        lane_ = start.end == CYCLE ? rank_[e] % ShortestWalks::lanes : start.end;
        serials_.assign(1, ++last_serial_);
        return (start.unmatched ? step({e, UNMATCHED}, e, prices_.unmatched[e]) : enter(e, 0)).loss;
    }

    std::int64_t work() const {
        return shortest_.work() + glances_ + tuning::pricing.look_work * looks_;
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

    float path_loss(int start, int end) const {
        return skip_worthless[start][end] ? Prices::banned : -prices_.path[start][end];
    }
    float path_loss(int end) const { return path_loss(walk_.ends[0], end); }

    float cheapest_step(int e) const {
        const Family& family = graph_.family_of(e >> 1);
        const int other = 1 - graph_.side[e >> 1];
        const int first = family.begin[other], last = family.begin[other + 1];
        float least = prices_.vanished[e >> 1];
        for (int k = first; k < (prices_.tabled(e) ? last : std::min(first + 1, last)); ++k)
            least = std::min(least, prices_.of(e, prices_.by_base[e & 1][k]));
        return least;
    }

    void aim_at_cycles(const std::vector<Start>& starts, float slack) {
        const int count = static_cast<int>(starts.size());
        auto radius = Lanes::all(-Prices::banned);
        for (int lane = 0; lane < count; ++lane)
            radius.set(lane, slack - std::max(tuning::pricing.forward_cost,
                                              std::min(float(Rewards::cycle) + slack,
                                                       cheapest_step(starts[lane].e))));
        shortest_.reset(radius, rank_[starts[0].e]);
        for (int lane = 0; lane < count; ++lane)
            shortest_.finish_at(graph_.link[starts[lane].e], lane, -Rewards::cycle);
        shortest_.run();
    }

    void aim_at_ends(float slack) {
        shortest_.reset(Lanes::all(slack));
        for (int start = END_A; start <= END_b; ++start) {
            float loss[4];
            for (int end = END_A; end <= END_b; ++end) loss[end] = path_loss(start, end);
            shortest_.finish_at_ends(start, loss);
        }
        shortest_.run();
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

    // Whether the cycles through this extremity's link belong to an earlier start.
    bool is_spent(int e) const { return closing_ >= 0 && rank_[e] <= rank_[closing_]; }

    // The loss of a walk that has crossed to `out` at this cost.
    Floor outlook(int out, double cost) const {
        if (closing_ >= 0 && out == closing_) return charged(cost - Rewards::cycle);
        const int next = out < 0 ? out : graph_.link[out];
        if (next < 0)
            return charged(closing_ >= 0 ? Prices::banned : cost + path_loss(end_of(next)));
        if (is_spent(next)) return {Prices::banned};
        Floor floor = charged(cost + shortest_.after(out, lane_));
        for (const auto& [rest, depth, serial] : lessons_[next])
            if (floor.loss < ceiling && depth < serials_.size() && serials_[depth] == serial &&
                cost + rest.loss > floor.loss)
                floor = {cost + rest.loss, rest.because};
        return floor;
    }

    // The same for a walk that crosses `e` with this fate. From a ring it must come straight back.
    Floor prospect(int e, int fate, double cost) const {
        const int out = graph_.cross(e, fate);
        if (fate < 0 || !graph_.is_ring(fate) || out == closing_) return outlook(out, cost);
        if (is_spent(out)) return {Prices::banned};
        return outlook(e ^ 1, cost + prices_.of(e ^ 1, fate));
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
            if (price >= Prices::banned) return;
            ++looks_;
            const Floor floor = prospect(e, fate, cost + price);
            if (floor.loss >= ceiling) return others.merge(floor);
            const Depths against = settled == OPEN ? objection(copy, fate) : 0;
            others.because |= against;
            if (!against) candidates_.push_back({floor.loss, cost + price, fate});
        };
        if (settled != OPEN) return consider(settled, prices_.of(e, settled)), others;
        consider(VANISHED, prices_.vanished[copy]);
        if (closing_ < 0) consider(UNMATCHED, prices_.unmatched[e]);

        const Family& family = graph_.family_of(copy);
        const int other = 1 - graph_.side[copy], head = e & 1;
        const bool tabled = prices_.tabled(e);
        const double after_ring =
            graph_.is_ring(copy) ? -prices_.most_worth : shortest_.after(e ^ 1, lane_);
        for (int k = family.begin[other]; k < family.begin[other + 1]; ++k) {
            ++glances_;
            const int fate = prices_.by_base[head][k];
            const double price = prices_.of(e, fate);
            if (const double loss = cost + price - prices_.most_worth; !tabled && loss >= ceiling) {
                others.merge({loss});
                break;
            }
            const double rest = graph_.is_ring(fate) ? after_ring + prices_.of(e ^ 1, fate)
                                                     : shortest_.after(2 * fate + head, lane_);
            if (cost + price + rest >= ceiling) others.merge({cost + price + rest});
            else consider(fate, price);
        }
        return others;
    }

    Floor enter(int e, double cost) {
        constexpr std::size_t deepest = 500;  // the stack of a thread may be small
        const std::size_t first = candidates_.size(), depth = walk_.steps.size();
        const std::int64_t glances_before = glances_;
        Floor floor = gather(e, cost);
        if (budget > 0)
            budget = std::max<std::int64_t>(
                1, budget - (glances_ - glances_before) / tuning::pricing.looks_a_step);
        const std::size_t last = candidates_.size();
        std::sort(candidates_.begin() + first, candidates_.end(), [](const auto& x, const auto& y) {
            return x.loss < y.loss || (x.loss == y.loss && x.fate < y.fate);
        });
        for (std::size_t k = first; k < last; ++k) {
            const Candidate next = candidates_[k];
            const int out = graph_.cross(e, next.fate);
            const Floor ahead = prospect(e, next.fate, next.cost);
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
    const std::vector<int>& rank_;
    ShortestWalks shortest_;
    int lane_ = 0;
    bool aimed_at_ends_ = false;
    Walk walk_;
    int closing_ = -1;  // the extremity at which a cycle closes, or -1 on a path
    Fates fates_;
    std::vector<Depths> settled_by_;
    std::vector<Taken> taken_;
    std::vector<Candidate> candidates_;
    std::vector<std::array<Lesson, 2>> lessons_;  // one that needs no steps, and one that does
    std::vector<std::uint64_t> serials_;          // of the aim, and of each step since
    std::vector<InCut> in_cut_;
    Floor cut_charge_{0};
    std::uint64_t last_serial_ = 0;
    std::int64_t glances_ = 0, looks_ = 0;  // at ways on: by their price alone, and in full
};

}  // namespace dcjilp
