// The walk-packing relaxation in terms of picks, small enough to be solved many times at a node.
#pragma once

#include <utility>

#include "distance/bounds/pricing.h"
#include "distance/exemplars/ascent.h"
#include "distance/exemplars/pool.h"

namespace dcjilp {

// What the programs of one search have in common.
struct PickSpace {
    explicit PickSpace(const Graph& graph) : picks(graph), table(graph, {}), order(graph) {}

    const Picks picks;
    const ChoiceTable table;
    const LinkOrder order;
    WalkPool pool;
};

// Amounts are totals in half units. Only `price` proves anything.
class PickProgram {
public:
    PickProgram(PickSpace& space, const std::vector<Walk>& walks);

    // Leaves the solutions in which those copies vanish that do in `fates`. There must be some.
    void restrict(const Fates& fates);
    // Returns an estimate of the least total over the walks at hand.
    double solve(int passes, float stiffness);
    // Adds walks that gain at the last prices plus `margin`, taking at most `steps` from each
    // start. Returns a lower bound, or nothing if stopped.
    std::optional<double> price(double margin, int steps, const Stop& stop);
    // An estimate for each child, in which some more copies of one family vanish.
    std::vector<double> probe(const std::vector<std::vector<int>>& vanishing, int passes);

    // Drops the unused walks that lose this much.
    void drop(float loss);
    // Takes at most so many from the pool that lose less.
    void recall(float loss, std::size_t most);
    void remember() const { space_->pool.remember(lp_.columns); }

    const std::vector<float>& shares() const { return lp_.shares; }  // by pick
    std::size_t bytes() const;
    std::int64_t take_work() { return std::exchange(work_, 0); }

private:
    const Picks& picks() const { return space_->picks; }
    bool is_open(int pick) const { return !lp_.shut[picks().all[pick].opens[0]]; }
    double estimate(double objective) const;
    void spread_slack(std::vector<float>& prices) const;
    double pay_for_edges(double margin, Prices& prices) const;
    double pay_for_paths(Prices& prices) const;

    PickSpace* space_;
    PickLp lp_;
    std::int64_t work_ = 0;
};

}  // namespace dcjilp
