// Zero-half cuts of the packing: half the sum of some rows, with everything rounded down.
#pragma once

#include <unordered_map>

#include "distance/bounds/walk.h"
#include "distance/graph/restriction.h"

namespace dcjilp {

// A cut must give a coefficient to walks not yet found. It weighs each edge, and a walk gets half
// its weight. By default an edge weighs as many of its extremities' rows as the cut has, which
// leaves the variable of its pair out of the cut, and so suits implicit pairs too.
struct Cut {
    struct Adjustment {
        Step edge;  // of a choice that has a variable
        int weight;
    };

    std::vector<int> rows;  // of extremities, which are numbered first, and of families
    std::vector<Adjustment> adjustments;
    float dual = 0;
    int idle = 0;  // rounds for which it has had no price
};

class CutIndex {
public:
    CutIndex() = default;
    CutIndex(const Graph& graph, int rows)
        : graph_(&graph), by_row_(rows), adjusted_(graph.extremities(), false) {}

    void add(const Cut& cut) {
        const int number = count_++;
        for (int row : cut.rows) by_row_[row].push_back(number);
        for (const auto [edge, weight] : cut.adjustments) {
            by_edge_[key(edge)].emplace_back(number, weight);
            adjusted_[edge.e] = true;
            if (const int out = graph_->cross(edge.e, edge.fate); out >= 0) adjusted_[out] = true;
        }
    }

    const std::vector<int>& with_row(int row) const { return by_row_[row]; }

    // Calls `add(cut, amount)` with amounts that sum to the edge's weight in each cut.
    template <typename Add>
    void weigh(Step edge, Add add) const {
        if (count_ == 0) return;
        for (int e : {edge.e, graph_->cross(edge.e, edge.fate)})
            if (e >= 0)
                for (int cut : by_row_[e]) add(cut, 1);
        if (!adjusted_[edge.e]) return;
        if (const auto found = by_edge_.find(key(edge)); found != by_edge_.end())
            for (const auto& [cut, weight] : found->second) add(cut, weight);
    }

private:
    static std::uint64_t key(Step edge) {
        return 2 * key_of({edge.e >> 1, edge.fate}) + (edge.fate != VANISHED && (edge.e & 1));
    }

    const Graph* graph_ = nullptr;
    int count_ = 0;
    std::vector<std::vector<int>> by_row_;
    std::vector<char> adjusted_;
    std::unordered_map<std::uint64_t, std::vector<std::pair<int, int>>> by_edge_;
};

}  // namespace dcjilp
