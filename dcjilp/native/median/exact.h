// The exact median for equal content without duplicates: branch and bound on the 0-matching.
#pragma once

#include <atomic>
#include <optional>

#include "common/stop.h"
#include "median/multigraph.h"

namespace dcjilp::median {

class Exact {
public:
    explicit Exact(const Problem& problem);

    // No median scores less. Another thread may read it during `run`.
    int lower() const { return lower_; }

    // Raises `lower` one unit at a time, by a depth-first search for a median of just that score.
    // Returns that median if there is one below `upper`. Pauses after visiting `work` vertices,
    // and the next call goes on from there.
    std::optional<Mates> run(int upper, std::int64_t work, const Stop& stop);

private:
    struct Child {
        int loss, u, v;
    };
    struct Frame {
        std::size_t joins, children;
    };

    int promise();
    int loss(int u, int v) const;
    int tightest_vertex() const;
    void branch(int slack);

    const int genes_;
    Multigraph graph_;
    std::array<Walks, 3> walks_;  // of the colours c and c + 1
    std::array<std::vector<int>, 3> length_;
    std::size_t root_ = 0;  // the joins that shrinking made before any branching
    std::vector<Child> children_;
    std::vector<Frame> frames_;
    std::atomic<int> lower_;
};

}  // namespace dcjilp::median
