// Which choice to branch on: strong branching among those whose past gains promise most.
#pragma once

#include <array>
#include <mutex>
#include <unordered_map>

#include "distance/bounds/relaxation.h"

namespace dcjilp {

// How good a branching is whose children gain this much.
double branching_score(double one, double other);

// The two children of a node: one makes the choice, and the other bans it.
std::array<Restriction, 2> children(const Restriction& parent, const Graph& open, Choice choice);

class Branching {
public:
    // Nothing if the solution has no fractional choice. `room` is the gain that prunes a child.
    std::optional<Choice> choose(const Graph& graph, const Restriction& restriction,
                                 const Graph& open, Relaxation& relaxation, double room,
                                 const Stop& stop);

private:
    struct Gains {
        double per_unit[2] = {};
        double samples = 0;
    };
    struct Candidate {
        Choice choice;
        double moved[2], score;  // how far each child moves its share, and what both promise
        bool feasible[2] = {};

        bool operator<(const Candidate& other) const { return score > other.score; }
    };

    std::vector<Candidate> shortlist(const Graph& graph, const Graph& open,
                                     const Relaxation& relaxation);

    std::mutex mutex_;
    std::unordered_map<std::uint64_t, Gains> gains_;
};

}  // namespace dcjilp
