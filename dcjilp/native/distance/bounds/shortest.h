// Shortest ways to finish a walk, when a copy may be given two fates on the way.
#pragma once

#include <limits>

#include "distance/bounds/prices.h"

namespace dcjilp {

class ShortestWalks {
public:
    ShortestWalks(const Graph& graph, const Prices& prices);

    // Starts again. Costs of `radius` or more are not explored, and links whose rank is below
    // `lowest` are not used.
    void reset(double radius, int lowest = 0);
    void finish_by_leaving(int out, double cost);  // a walk may end after it crosses to `out`
    void finish_by_entering(int e, double cost);
    // Settles at most `events` more extremities and hubs, and returns whether that was all.
    bool run(std::int64_t events = std::numeric_limits<std::int64_t>::max());

    // A lower bound on the cost from entering `e` to the finish.
    double from(int e) const { return std::min(label(e), frontier_); }

    // The least cost of leaving a copy for a ring and coming back at its other extremity.
    double round_trip(int copy) const { return round_trip_[copy]; }

    std::int64_t work() const { return work_; }

    // Links with many ways on come first, so that later searches are spared them.
    const std::vector<int>& rank() const { return rank_; }

    // The extremities that `e` has implicit pairs with, listed ones apart, cheapest first.
    const std::vector<int>& implicit_partners(int e) const { return hubs_[hub_of(e) ^ 2].members; }

private:
    // Serves all implicit pairs into one side of a family in time linear in its size.
    struct Hub {
        std::vector<int> members, skipped;
        std::size_t reached = 0;
        unsigned round = 0;
    };
    struct Event {
        double cost;
        int item;  // an extremity that was reached, or ~extremity that reaches a hub
        bool operator<(const Event& other) const { return cost > other.cost; }
    };

    int hub_of(int e) const {
        return 4 * graph_.family[e >> 1] + 2 * graph_.side[e >> 1] + (e & 1);
    }
    double label(int e) const { return stamp_[e] == round_ ? cost_[e] : radius_; }
    void price_round_trips();
    void push(double cost, int item);
    void spread(int out, double cost);

    const Graph& graph_;
    const Prices& prices_;
    std::vector<Hub> hubs_;
    std::vector<int> rank_, listed_by_;
    std::vector<double> cost_, round_trip_;
    std::vector<unsigned> stamp_;
    std::vector<Event> heap_;
    unsigned round_ = 0;
    double radius_ = 0, frontier_ = 0;
    int lowest_ = 0;
    std::int64_t work_ = 0;
};

}  // namespace dcjilp
