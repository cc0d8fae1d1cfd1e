#include "distance/exemplars/pool.h"

#include <mutex>

#include "distance/tuning.h"

namespace dcjilp {

void WalkPool::remember(const WalkColumns& columns) {
    std::vector<WalkColumns::Column> used;
    for (const auto& column : columns.all)
        if (column.value > tuning::pool.used) used.push_back(column);
    std::lock_guard lock(mutex_);
    if (walks_.all.size() > tuning::pool.size * columns.all.size()) {
        // Rows lie in the order of arrival, since the last time that this was done.
        const std::size_t middle = walks_.entries() / 2;
        walks_ = walks_.only([&](const auto& walk) { return std::size_t(walk.begin) >= middle; });
    }
    walks_.keep_missing(used);
    walks_.add(columns, used);
}

std::int64_t WalkPool::recall(const std::vector<float>& prices, float loss, std::size_t most,
                              WalkColumns& columns) const {
    std::vector<WalkColumns::Column> found;
    std::shared_lock lock(mutex_);
    for (const auto& walk : walks_.all)
        if (const float own = walks_.loss_at(prices, walk); own < loss)
            found.emplace_back(walk).loss = own;
    columns.keep_missing(found);
    if (found.size() > most) {
        std::vector<float> losses;
        for (const auto& walk : found) losses.push_back(walk.loss);
        std::nth_element(losses.begin(), losses.begin() + most, losses.end());
        const auto worse = [&](const auto& walk) { return walk.loss >= losses[most]; };
        found.erase(std::remove_if(found.begin(), found.end(), worse), found.end());
    }
    columns.add(walks_, found);
    return static_cast<std::int64_t>(walks_.entries());
}

}  // namespace dcjilp
