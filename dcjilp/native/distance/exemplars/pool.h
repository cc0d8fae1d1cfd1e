// The walks that have been of use at some node. Looking through them is far quicker than pricing.
#pragma once

#include <shared_mutex>

#include "distance/exemplars/walk_columns.h"

namespace dcjilp {

// Threads may share it.
class WalkPool {
public:
    // Takes in the columns that have a value.
    void remember(const WalkColumns& columns);
    // Adds to `columns` the `most` walks that lose least at these prices, and less than `loss`.
    // Returns the work.
    std::int64_t recall(const std::vector<float>& prices, float loss, std::size_t most,
                        WalkColumns& columns) const;

private:
    mutable std::shared_mutex mutex_;
    WalkColumns walks_;
};

}  // namespace dcjilp
