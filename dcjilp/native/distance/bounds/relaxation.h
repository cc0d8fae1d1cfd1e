// The walk-packing bound, by column generation.
#pragma once

#include <unordered_set>
#include <utility>

#include "distance/bounds/master.h"
#include "distance/bounds/pricing.h"

namespace dcjilp {

// All amounts are in half units.
class Relaxation {
public:
    // Goes on from `packing`, less what the restriction rules out.
    Relaxation(const Graph& graph, const Restriction& restriction, Packing packing);

    void add_walks(std::vector<Walk> walks);

    // Solves, prices and extends the packing once. Returns false if stopped.
    struct Effort {
        int iterations;  // of the LP solver
        double tolerance;
        int steps = 0;  // of pricing from each start; by default, more as more proves to be needed
    };
    bool round(const Effort& effort, Team& team, const Stop& stop);
    // Adds cuts that the solution violates, and returns whether there were any.
    bool add_cuts();
    // How much each child would add to the estimate, over the walks at hand only.
    std::vector<double> probe(const std::vector<Restriction>& children, int iterations,
                              const Stop& stop);

    // From the last round: the bound proved, and where the walks at hand would put it.
    double bound() const { return bound_; }
    double estimate() const { return estimate_; }
    double doubt() const { return doubt_; }  // how far the bound may be from converged
    std::int64_t take_work() { return std::exchange(work_, 0); }  // since the last call

    // From the last round: the choices that no solution of at most `total` makes,
    std::vector<Choice> too_costly(double total) const;
    // and the walks of some reward that such a solution can have, unless over `limit`.
    std::optional<std::vector<Walk>> walks_within(double total, std::size_t limit,
                                                  const Stop& stop);

    // From the last round: how much of each choice the solution takes.
    struct Share {
        Choice choice;
        float flow[2];
        float value() const { return (flow[0] + flow[1]) / 2; }
    };
    const std::vector<Share>& shares() const { return shares_; }

    const Packing& packing() const { return packing_; }
    Packing release() { return std::move(packing_); }

private:
    bool allowed(Choice choice) const;
    bool allowed(const Walk& walk) const;
    void add_leftover_options();
    std::vector<Share> sum_shares() const;
    double add_options(const Master& master);
    void drop_idle_options();
    void drop_idle(const Master& master);

    const Graph& graph_;
    const Restriction& restriction_;
    const Rewards rewards_;
    Packing packing_;
    const ChoiceTable table_;
    const LinkOrder order_;
    std::unordered_set<std::uint64_t> banned_, known_;
    Prices prices_;
    std::vector<Share> shares_;
    std::vector<std::pair<Choice, double>> option_losses_;
    double bound_ = -1e9, estimate_ = 0, doubt_ = 1e9;
    std::int64_t work_ = 0;
};

}  // namespace dcjilp
