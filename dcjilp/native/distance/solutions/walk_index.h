// Which walk each extremity lies on, so that most exchanges of partners are refused at a glance.
#pragma once

#include <array>

#include "distance/solutions/pairing.h"

namespace dcjilp {

class WalkIndex {
public:
    WalkIndex(const Graph& graph, const Fates& fates)
        : graph_(graph), fates_(fates), places_(graph.extremities()) {
        for (int copy = 0; copy < graph.copies(); ++copy) trace(copy);
    }

    // To be called with the changes of each move that is kept.
    void update(const std::vector<Choice>& changes) {
        first_new_ = next_walk_;
        for (const Choice& change : changes) trace(change.copy);
    }

    // About the least that the energy rises if two copies of different genomes become partners,
    // and so do those that they leave. It only guides: the move itself is scored in full.
    float least_rise(int copy, int partner) const {
        return least_rise_at(2 * copy, 2 * partner) + least_rise_at(2 * copy + 1, 2 * partner + 1);
    }

    // That `Guide::along_walk` finds no partner. It lasts until the extremity's walk changes.
    bool barren(int e) const { return places_[e].barren; }
    void call_barren(int e) { places_[e].barren = true; }

    std::int64_t steps() const { return steps_; }

private:
    static constexpr float CYCLE = 2;  // half units

    struct Place {
        std::uint32_t walk = 0;  // twice its number, plus 1 if it leaves by this extremity's link
        float worth = 0;         // of a cycle
        bool barren = false;
    };

    // Two walks merge, and lose a cycle if there is one. One walk is turned, or split in two.
    float least_rise_at(int e, int f) const {
        const Place &one = places_[e], &other = places_[f];
        const std::uint32_t apart = one.walk ^ other.walk;  // branches here would be mispredicted
        return float(apart > 1) * std::max(one.worth, other.worth) - float(apart == 1) * CYCLE;
    }

    void trace(int copy) {
        for (int e : {2 * copy, 2 * copy + 1}) {
            // Done already in this update. The differences hold when the numbers wrap round.
            if (places_[e].walk - first_new_ < next_walk_ - first_new_) continue;
            entered_.clear();
            const bool cycle = follow(e, e);
            const std::size_t onward = entered_.size();
            if (!cycle) follow(graph_.link[e], e);
            const float worth = cycle ? CYCLE * (1 + favour(int(onward))) : 0;
            for (std::size_t k = 0; k < entered_.size(); ++k) {
                const auto [in, out] = entered_[k];
                places_[in] = {next_walk_ + (k >= onward), worth};
                if (out >= 0) places_[out] = {next_walk_ + (k < onward), worth};
            }
            steps_ += entered_.size();
            next_walk_ += 2;
        }
    }

    // Returns whether the walk came back to `start`.
    bool follow(int e, int start) {
        while (e >= 0) {
            const int out = graph_.cross(e, fates_[e >> 1]);
            entered_.push_back({e, out});
            e = out < 0 ? out : graph_.link[out];
            if (e == start) return true;
        }
        return false;
    }

    const Graph& graph_;
    const Fates& fates_;
    std::vector<Place> places_;
    std::vector<std::array<int, 2>> entered_;  // and left
    std::uint32_t first_new_ = 2, next_walk_ = 2;
    std::int64_t steps_ = 0;
};

}  // namespace dcjilp
